import { decodeHex, encodeHex } from '../../algorithms/encodings/hex.js';
import {
  FixedStringType,
  Float32,
  Float64,
  SIGNED_TYPES,
  StringType,
  UNSIGNED_TYPES,
  type Value,
} from '../../types/index.js';
import { any, constant, defineFunction, parameterKind, string, text } from '../framework/index.js';
import { namedType } from './conversion-family.js';
import { printable, reinterpretAs, reinterpretation, shownBytes } from './reinterpretation.js';

export const hex = defineFunction({
  name: 'hex',
  anyCase: true,
  summary: 'The bytes of a value as hexadecimal digits.',
  example: 'hex(4095)',
  parameters: [printable('x')],
  bind([{ type }]) {
    const bytesOf = shownBytes(type);
    return { type: StringType, run: (x) => encodeHex(bytesOf(x)) };
  },
});

export const unhex = defineFunction({
  name: 'unhex',
  anyCase: true,
  summary: 'The bytes that hexadecimal digits stand for.',
  example: "unhex('4869')",
  parameters: [text('digits')],
  returns: StringType,
  run: decodeHex,
});

export const toStringCutToZero = defineFunction({
  name: 'toStringCutToZero',
  summary: 'The string up to its first zero byte.',
  example: "toStringCutToZero('ab\\0c')",
  parameters: [text('s')],
  returns: StringType,
  run: (s) => s.split('\0', 1)[0],
});

export const reinterpret = defineFunction({
  name: 'reinterpret',
  summary: 'The bytes of a value, read as another type.',
  example: "reinterpret(toInt8(-1), 'UInt8')",
  parameters: [any('x'), constant(string('type'))],
  bind: ([x, name], call) => reinterpretation(x, namedType(name, call)),
});

export const reinterpretations = [...UNSIGNED_TYPES, ...SIGNED_TYPES, Float32, Float64, StringType].map((type) =>
  reinterpretAs(type.name, () => type),
);

export const reinterpretAsFixedString = defineFunction({
  name: 'reinterpretAsFixedString',
  summary: 'The bytes of a value of fixed size, as a FixedString.',
  example: 'reinterpretAsFixedString(toUInt16(25185))',
  parameters: [parameterKind<Value>('of a fixed size', (type) => type.byteWidth !== undefined)('x')],
  bind: ([x]) => reinterpretation(x, new FixedStringType(x.type.byteWidth ?? 0)),
});
