// One part of a date as text.
import { type Int, remainder, subtract } from '../../../algorithms/numbers/integer.js';
import { decodeUtf8 } from '../../../algorithms/text/utf8.js';
import { StringType } from '../../../types/index.js';
import { Date32, DateType } from '../../../types/time/index.js';
import { defineFunction, excerpt, Fault, prepared, string } from '../../framework/index.js';
import { localTime } from '../calendar/local-time.js';
import { dateOrDateTime, timezone, workingZone } from '../parameters.js';
import { namedParts } from './writers.js';
import { writerOf } from './writing.js';

const CLOCK_PARTS = ['hour', 'minute', 'second'];

export const dateName = defineFunction({
  name: 'dateName',
  anyCase: true,
  summary: 'One part of a date or time as text, with English names for the month and the weekday.',
  example: "dateName('weekday', toDate('2024-02-29'))",
  parameters: [string('part'), dateOrDateTime('date'), timezone],
  bind([part, date, zoneArgument], call) {
    const source = date.type;
    const zone = workingZone(call, zoneArgument, source);
    const writerFor = prepared(part, (name) => {
      if (source instanceof DateType && CLOCK_PARTS.includes(name)) throw date.wrongType(`a time to have a ${name}`);
      const writer = namedParts().get(name);
      if (writer) return writerOf([writer]);
      throw new Fault('BAD_ARGUMENTS', `unknown part '${excerpt(decodeUtf8(name))}'`, {
        hint: `Use one of ${[...namedParts().keys()].join(', ')}.`,
      });
    });
    // ClickHouse drops the fraction first, which before 1970 rounds up.
    const whole = (value: Int) => subtract(value, remainder(value, source.ticksPerSecond));
    return {
      type: StringType,
      run: (name, value) => writerFor(name)(localTime(source, whole(value), zone), zone),
    };
  },
});

export const monthName = defineFunction({
  name: 'monthName',
  anyCase: true,
  summary: 'The English name of the month.',
  example: "monthName(toDate('2024-02-29'))",
  parameters: [dateOrDateTime('date')],
  bind([date], call) {
    if (date.type.equals(Date32)) throw date.wrongType('Date, DateTime or DateTime64', "Use dateName('month', …).");
    return call.apply('dateName', [call.constant(StringType, 'month'), date]);
  },
});
