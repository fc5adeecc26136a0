import { add, type Int } from '../../algorithms/numbers/integer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { UTC } from '../../algorithms/time/time-zone.js';
import { caster, conversionFault, DecimalType, Int64, isNativeInteger, StringType, UInt32 } from '../../types/index.js';
import { DateTimeType, DateType, TimeType } from '../../types/time/index.js';
import { any, defineFunction, optional, parameterKind, string, text } from '../framework/index.js';
import { conversionKernel } from './conversion-kernel.js';
import { timezone, workingZone, zonedType } from './parameters.js';
import { fromNumeral, fromPlainFields, PLAIN_DATE_TIME } from './plain-text.js';

export const toUnixTimestamp = defineFunction({
  name: 'toUnixTimestamp',
  summary: 'The seconds from 1970 to a time, a date or text.',
  example: "toUnixTimestamp('2024-03-10 12:00:00', 'Europe/Berlin')",
  parameters: [any('x'), timezone],
  bind([x, zone], call) {
    if (x.type instanceof DateType) return { type: UInt32, run: caster(x.type, new DateTimeType(UTC, false)) };
    if (x.type !== StringType) return conversionKernel(x, UInt32);
    workingZone(call, zone);
    return { type: UInt32, run: conversionKernel(x, zonedType(call, zone)).run };
  },
});

const dateTime64 = parameterKind<Int, DateTimeType>(
  'a DateTime64',
  (type) => type instanceof DateTimeType && type.is64,
  {
    hint: () => 'Convert it with toDateTime64(…, 3).',
  },
);

const count = parameterKind<Int>('an integer of at most 64 bits', isNativeInteger);

export const scaledTimestamps = ['Second', 'Milli', 'Micro', 'Nano'].flatMap((unit, i) => {
  const scale = i * 3;
  const units = i === 0 ? 'seconds' : `${unit.toLowerCase()}seconds`;
  return [
    defineFunction({
      name: `toUnixTimestamp64${unit}`,
      summary: `The ${units} from 1970 to a DateTime64.`,
      example: `toUnixTimestamp64${unit}(toDateTime64('2024-03-10 12:00:00.5', 3))`,
      parameters: [dateTime64('time')],
      bind: ([{ type }]) => ({ type: Int64, run: caster(type.numeric, DecimalType.ofBits(64, scale)) }),
    }),
    defineFunction({
      name: `fromUnixTimestamp64${unit}`,
      summary: `The DateTime64 that many ${units} after 1970.`,
      example: `fromUnixTimestamp64${unit}(1710072000${'123'.repeat(i)})`,
      parameters: [count(units), timezone],
      returns: ([, zone], call) => zonedType(call, zone, undefined, scale),
      run: (ticks) => Int64.wrap(ticks),
    }),
  ];
});

/** A few digits alone could be the start of a date, so they need a sign or a point. */
const LEADING_NUMERAL = /^(?:-\d+|\d{5,}|\d{0,3}(?=\.)|$)(?:\.\d*)?/;

function readStart(type: DateTimeType, written: Bytes): Int | undefined {
  const fields = PLAIN_DATE_TIME.exec(written);
  if (fields) {
    const hasBrokenTime = fields[4] === undefined && (written[10] === ' ' || written[10] === 'T');
    return hasBrokenTime ? undefined : fromPlainFields(type, fields);
  }
  const numeral = LEADING_NUMERAL.exec(written);
  return numeral ? fromNumeral(type, numeral[0]) : undefined;
}

export const timestamp = defineFunction({
  name: 'timestamp',
  anyCase: true,
  summary: 'Text as a DateTime64(6), with a time of day added if one is given.',
  example: "timestamp('2024-03-10', '12:30:00.5')",
  parameters: [text('s'), optional(string('time'))],
  bind([s], call) {
    const type = zonedType(call, undefined, undefined, 6);
    const timeType = new TimeType(6);
    return {
      type,
      // Whatever follows the date or the time is ignored, as in ClickHouse.
      run(written, time) {
        const value = readStart(type, written);
        if (value === undefined) throw conversionFault(s.type, type, written);
        const clock = time && /^-?\d{1,3}:\d\d:\d\d(?:\.\d*)?/.exec(time)?.[0];
        return clock ? Int64.wrap(add(value, timeType.parse(clock) ?? 0)) : value;
      },
    };
  },
});
