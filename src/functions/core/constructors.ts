import { ArrayType, type DataType, MapType, TupleType, type Value } from '../../types/index.js';
import { type Argument, any, type Call, defineFunction, Fault, rest } from '../framework/index.js';
import { choiceType } from './choice-type.js';

/** Has `run` get all of `args` as their common type. */
function unify(args: readonly Argument[], call: Call): DataType {
  const type = choiceType(
    args.map((arg) => arg.type),
    call,
  );
  for (const arg of args) arg.convertTo(type);
  return type;
}

const KEEPS_TYPES = { handlesNull: true, lowCardinality: 'keep' } as const;

export const array = defineFunction({
  name: 'array',
  summary: 'An array of the arguments in their common type, as `[a, b]`.',
  example: '[1, -2, 3.5]',
  parameters: [rest(any('element'))],
  ...KEEPS_TYPES,
  bind: ([elements], call) => ({ type: new ArrayType(unify(elements, call)), run: (values) => values }),
});

export const tuple = defineFunction({
  name: 'tuple',
  summary: 'A tuple of the arguments, as `(a, b)`.',
  example: "(1, 'a')",
  parameters: [rest(any('element'))],
  ...KEEPS_TYPES,
  returns: ([elements]) => new TupleType(elements.map((element) => element.type)),
  run: (values) => values,
});

export const map = defineFunction({
  name: 'map',
  summary: 'A map of the arguments, which are keys and values in turn.',
  example: "map('a', 1, 'b', 2)",
  parameters: [rest(any('keysAndValues'))],
  ...KEEPS_TYPES,
  bind([args], call) {
    if (args.length % 2 === 1) throw new Fault('NUMBER_OF_ARGUMENTS_DOESNT_MATCH', 'every key needs a value');
    const [keyType, valueType] = [0, 1].map((parity) =>
      unify(
        args.filter((_, i) => i % 2 === parity),
        call,
      ),
    );
    return {
      type: new MapType(keyType, valueType),
      run: (values) => Array.from({ length: values.length / 2 }, (_, i): Value => [values[2 * i], values[2 * i + 1]]),
    };
  },
});
