import { encodeUtf8 } from '../../algorithms/text/utf8.js';
import { StringType, UInt8, unchanged } from '../../types/index.js';
import { any, constant, defineFunction, rest, string } from '../framework/index.js';
import { declaredDefault } from './accurate-cast.js';
import { namedType } from './conversion-family.js';

const SEES_WHOLE_TYPE = { handlesNull: true, lowCardinality: 'keep', cost: 0 } as const;

export const toTypeName = defineFunction({
  name: 'toTypeName',
  summary: 'The name of the type of a value.',
  example: 'toTypeName(255 + 1)',
  parameters: [any('x')],
  ...SEES_WHOLE_TYPE,
  looksInside: 'tuples',
  bind: ([x], call) => call.constant(StringType, encodeUtf8(x.type.prettyName(''))),
});

export const materialize = defineFunction({
  name: 'materialize',
  summary: 'The same value, but no longer a constant.',
  example: 'materialize(1)',
  parameters: [any('x')],
  ...SEES_WHOLE_TYPE,
  folds: false,
  returns: ([x]) => x.type,
  run: unchanged,
});

export const identity = defineFunction({
  name: 'identity',
  summary: 'The same value.',
  example: 'identity(1)',
  parameters: [any('x')],
  staysColumn: true,
  ...SEES_WHOLE_TYPE,
  returns: ([x]) => x.type,
  run: unchanged,
});

export const ignore = defineFunction({
  name: 'ignore',
  summary: 'Computes its arguments and gives 0.',
  example: "ignore(1, 'a')",
  parameters: [rest(any('x'))],
  staysColumn: true,
  ...SEES_WHOLE_TYPE,
  returns: UInt8,
  run: () => 0,
});

export const indexHint = defineFunction({
  name: 'indexHint',
  summary: 'Always 1. A server uses the conditions in it to skip data.',
  example: 'indexHint(1 = 2)',
  parameters: [rest(any('condition'))],
  staysColumn: true,
  ...SEES_WHOLE_TYPE,
  bind: (_, call) => call.constant(UInt8, 1),
});

export const defaultValueOfArgumentType = defineFunction({
  name: 'defaultValueOfArgumentType',
  summary: 'The default value of the type of a value.',
  example: 'defaultValueOfArgumentType([1])',
  parameters: [any('x')],
  ...SEES_WHOLE_TYPE,
  looksInside: 'tuples',
  bind: ([{ type }], call) => call.constant(type, declaredDefault(type)),
});

export const defaultValueOfTypeName = defineFunction({
  name: 'defaultValueOfTypeName',
  summary: 'The default value of a type.',
  example: "defaultValueOfTypeName('Tuple(Int8, String)')",
  parameters: [constant(string('type'))],
  bind([name], call) {
    const type = namedType(name, call);
    return call.constant(type, declaredDefault(type));
  },
});
