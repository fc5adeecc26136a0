// A Snowflake ID is milliseconds since an epoch, above 22 bits of machine and sequence number.
import { add, divide, fromFloat, type Int, multiply, subtract } from '../../algorithms/numbers/integer.js';
import { Int64, UInt32, UInt64 } from '../../types/index.js';
import { charge, constant, defineFunction, optional, string } from '../framework/index.js';
import { dateTime, dateTime64, uint64, unsigned, zonedType } from './parameters.js';

const IDS_PER_MILLISECOND = 2 ** 22;
const BIGINT_COST = 60;

const epoch = optional(unsigned('epoch'), 0);

/** ClickHouse scales and subtracts as floats, and rounds halves away from zero. Beyond Int64 the ID is 0. */
function roundedMilliseconds(ticks: Int, ticksPerSecond: number, start: Int): Int {
  const elapsed = Number(ticks) * (1000 / ticksPerSecond) - Number(start);
  return Math.abs(elapsed) < 2 ** 63 ? fromFloat(Math.sign(elapsed) * Math.round(Math.abs(elapsed))) : 0;
}

const toID = (suffix: string, parameter: typeof dateTime, sample: string) =>
  defineFunction({
    name: `dateTime${suffix}ToSnowflakeID`,
    summary: `The first Snowflake ID at a DateTime${suffix}. The epoch is in milliseconds since 1970.`,
    example: `dateTime${suffix}ToSnowflakeID(toDateTime${suffix}(${sample}))`,
    parameters: [parameter('time'), epoch],
    bind: ([{ type }]) => ({
      type: UInt64,
      run(time, start) {
        charge(BIGINT_COST);
        const milliseconds = type.is64
          ? roundedMilliseconds(time, type.ticksPerSecond, start)
          : subtract(multiply(time, 1000), start);
        return UInt64.wrap(multiply(milliseconds, IDS_PER_MILLISECOND));
      },
    }),
  });

const fromID = (suffix: string, scale: number | undefined, fromMilliseconds: (milliseconds: Int) => Int) =>
  defineFunction({
    name: `snowflakeIDToDateTime${suffix}`,
    summary: `The time in a Snowflake ID, as a DateTime${suffix}. The epoch is in milliseconds since 1970.`,
    example: `snowflakeIDToDateTime${suffix}(7147375873434976256)`,
    parameters: [uint64('id'), epoch, optional(constant(string('timezone')))],
    bind([, start, zone], call) {
      if (zone && !start) throw zone.wrongType('preceded by an epoch', 'Give 0 for IDs that count from 1970.');
      return {
        type: zonedType(zone, call, scale),
        run(id, since) {
          charge(BIGINT_COST);
          return fromMilliseconds(UInt64.wrap(add(divide(id, IDS_PER_MILLISECOND), since)));
        },
      };
    },
  });

export const snowflakeConversions = [
  toID('', dateTime, "'2024-01-01 00:00:00'"),
  toID('64', dateTime64, "'2024-01-01 00:00:00.25', 3"),
  fromID('', undefined, (milliseconds) => UInt32.wrap(divide(milliseconds, 1000))),
  fromID('64', 3, (milliseconds) => Int64.wrap(milliseconds)),
];
