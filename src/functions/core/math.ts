import { erf, erfc, gamma, logGamma } from '../../algorithms/numbers/special-functions.js';
import { Float64, Int8, UInt8 } from '../../types/index.js';
import { any, charge, defineFunction, float, nativeFloat, number } from '../framework/index.js';
import { keepingLowCardinality } from './low-cardinality.js';
import { nativeOrDecimal } from './number-parameters.js';

/** C's pow, which differs from JavaScript's for a base of 1 or -1. */
const power = (base: number, exponent: number): number =>
  base === 1 || (base === -1 && Math.abs(exponent) === Infinity)
    ? 1
    : base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400
      ? Number(`1e${exponent}`)
      : base ** exponent;

const SERIES_COST = 150;
const bySeries = (compute: (x: number) => number) => (x: number) => {
  charge(SERIES_COST);
  return compute(x);
};

type Row = [name: string, run: (x: number) => number, gives: string, anyCase?: boolean, ...anyCaseAliases: string[]];

const UNARY: readonly Row[] = [
  ['sqrt', Math.sqrt, 'The square root', true],
  ['cbrt', Math.cbrt, 'The cube root'],
  ['exp', Math.exp, 'e to the power of x', true],
  ['exp2', (x) => 2 ** x, '2 to the power of x'],
  ['exp10', (x) => power(10, x), '10 to the power of x'],
  ['log', Math.log, 'The natural logarithm', true, 'ln'],
  ['log2', Math.log2, 'The logarithm to base 2', true],
  ['log10', Math.log10, 'The logarithm to base 10', true],
  ['log1p', Math.log1p, 'The natural logarithm of 1 + x, precise for a small x'],
  ['sin', Math.sin, 'The sine of an angle in radians', true],
  ['cos', Math.cos, 'The cosine of an angle in radians', true],
  ['tan', Math.tan, 'The tangent of an angle in radians', true],
  ['asin', Math.asin, 'The angle whose sine is x', true],
  ['acos', Math.acos, 'The angle whose cosine is x', true],
  ['atan', Math.atan, 'The angle whose tangent is x', true],
  ['sinh', Math.sinh, 'The hyperbolic sine'],
  ['cosh', Math.cosh, 'The hyperbolic cosine'],
  ['tanh', Math.tanh, 'The hyperbolic tangent', true],
  ['asinh', Math.asinh, 'The inverse hyperbolic sine'],
  ['acosh', Math.acosh, 'The inverse hyperbolic cosine'],
  ['atanh', Math.atanh, 'The inverse hyperbolic tangent'],
  ['degrees', (x) => x * (180 / Math.PI), 'An angle in radians, in degrees', true],
  ['radians', (x) => x * (Math.PI / 180), 'An angle in degrees, in radians', true],
  ['sigmoid', (x) => 1 / (1 + Math.exp(-x)), 'The logistic function, 1 / (1 + exp(-x))'],
  ['erf', bySeries(erf), 'The error function'],
  ['erfc', bySeries(erfc), '1 - erf(x), precise for a large x'],
  ['tgamma', bySeries(gamma), 'The gamma function'],
  ['lgamma', bySeries(logGamma), 'The logarithm of the magnitude of the gamma function'],
];

export const unary = UNARY.map(([name, run, gives, anyCase, ...anyCaseAliases]) =>
  defineFunction({
    name,
    anyCase,
    anyCaseAliases,
    summary: `${gives}.`,
    example: `round(${name}(1), 4)`,
    parameters: [float('x')],
    returns: Float64,
    run,
  }),
);

const binary = (name: string, run: (x: number, y: number) => number, summary: string, anyCaseAliases: string[] = []) =>
  defineFunction({
    name,
    anyCase: true,
    anyCaseAliases,
    summary,
    example: `${name}(3, 4)`,
    parameters: [nativeOrDecimal('x'), nativeOrDecimal('y')],
    returns: Float64,
    run,
  });

export const binaries = [
  binary('pow', power, 'x to the power of y.', ['power']),
  binary('atan2', Math.atan2, 'The angle of the point whose ordinate comes first and abscissa second.'),
  binary('hypot', Math.hypot, 'The length of the hypotenuse of a right triangle.'),
];

export const constants = [
  defineFunction({
    name: 'pi',
    anyCase: true,
    summary: 'The number pi.',
    example: 'pi()',
    parameters: [],
    returns: Float64,
    run: () => Math.PI,
  }),
  defineFunction({
    name: 'e',
    summary: "Euler's number.",
    example: 'e()',
    parameters: [],
    returns: Float64,
    run: () => Math.E,
  }),
];

export const sign = defineFunction({
  name: 'sign',
  anyCase: true,
  summary: '-1, 0 or 1, by the sign of a number.',
  example: 'sign(-2.5)',
  parameters: [number('x')],
  returns: Int8,
  run: (x) => (x < 0 ? -1 : x === 0 ? 0 : 1),
});

export const sqr = defineFunction({
  name: 'sqr',
  anyCase: true,
  summary: 'A number times itself.',
  example: 'sqr(12)',
  parameters: [number('x')],
  bind: ([x], call) => keepingLowCardinality(call.apply('multiply', [x, x]), [x]),
});

const floatTest = (name: string, what: string, test: (x: number) => boolean) =>
  defineFunction({
    name,
    summary: `Whether a number is ${what}.`,
    example: `${name}(1 / 0)`,
    parameters: [nativeFloat('x')],
    returns: UInt8,
    run: (x) => Number(test(x)),
  });

export const floatTests = [
  floatTest('isFinite', 'neither infinite nor nan', Number.isFinite),
  floatTest('isInfinite', 'inf or -inf', (x) => Math.abs(x) === Infinity),
  floatTest('isNaN', 'nan', Number.isNaN),
];

export const ifNotFinite = defineFunction({
  name: 'ifNotFinite',
  summary: 'A number, or an alternative if it is infinite or nan.',
  example: 'ifNotFinite(1 / 0, 0)',
  parameters: [any('x'), any('alternative')],
  handlesNull: true,
  bind: ([x, alternative], call) =>
    keepingLowCardinality(call.apply('if', [call.apply('isFinite', [x]), x, alternative]), [x, alternative]),
});
