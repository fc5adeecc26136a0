import type { Int } from '../../algorithms/numbers/integer.js';
import { isNativeNumber, StringType } from '../../types/index.js';
import { DateTimeType, INTERVAL_TYPES, TemporalType } from '../../types/time/index.js';
import { defineFunction, parameterKind } from '../framework/index.js';
import { interval, isDateOrDateTime, timezone, workingZone } from './parameters.js';
import { shiftKernel } from './shift-kernel.js';

const movable = parameterKind<Int>(
  'a date, a time or String',
  (type) => type instanceof TemporalType || type === StringType,
);
const dateOrText = parameterKind<Int>('a date or String', (type) => isDateOrDateTime(type) || type === StringType);
const count = parameterKind<Int>('a float or an integer of at most 64 bits', isNativeNumber);

export const unitShifts = INTERVAL_TYPES.flatMap((unit) =>
  ['add', 'subtract'].map((verb) =>
    defineFunction({
      name: `${verb}${unit.unit}s`,
      summary: `A date or time n ${unit.unit.toLowerCase()}s ${verb === 'add' ? 'later' : 'earlier'}.`,
      example: `${verb}${unit.unit}s(toDateTime('2024-03-31 12:00:00'), 1)`,
      parameters: [movable('time'), count('n'), timezone],
      bind([time, n, zone], call) {
        if (zone && !(time.type instanceof DateTimeType))
          throw time.wrongType('DateTime or DateTime64 when a zone is given');
        if (zone) workingZone(call, zone);
        return shiftKernel({ time, countType: n.type, unit, isBackward: verb !== 'add', zone }, call);
      },
    }),
  ),
);

export const intervalShifts = ['add', 'sub'].map((verb) =>
  defineFunction({
    name: `${verb}Date`,
    anyCase: true,
    summary: `A date, a time or text moved ${verb === 'add' ? 'on' : 'back'} by an interval.`,
    example: `${verb}Date(toDate('2024-03-31'), INTERVAL 1 MONTH)`,
    parameters: [dateOrText('time'), interval('interval')],
    bind: ([time, { type }], call) =>
      shiftKernel({ time, countType: type, unit: type, isBackward: verb !== 'add' }, call),
  }),
);
