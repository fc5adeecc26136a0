import * as int from '../../algorithms/numbers/integer.js';
import { DecimalType, FloatType, IntegerType, integerType, nullable, TextType } from '../../types/index.js';
import { type Call, charge, defineFunction, Fault, type Naming, number } from '../framework/index.js';
import {
  type BinaryKernel,
  decimalKernel,
  decimalQuotientKernel,
  floatKernel,
  intDivKernel,
  integerKernel,
  moduloKernel,
  type Operand,
  positiveRemainderKernel,
  remainderKernel,
  wholeQuotientKernel,
  widened,
} from './arithmetic-kernels.js';

type BindOperation = (a: Operand, b: Operand, call: Call) => BinaryKernel;

const binary = (naming: Naming, bind: BindOperation, operand = number) =>
  defineFunction({ ...naming, parameters: [operand('a'), operand('b')], bind: ([a, b], call) => bind(a, b, call) });

const summand: typeof number = (name) => ({
  ...number(name),
  hint: (type) => (type instanceof TextType ? 'Join text with ||, or convert it with toFloat64(…).' : undefined),
});

const isFloat = ({ type }: Operand) => type instanceof FloatType;
const isDecimal = ({ type }: Operand) => type instanceof DecimalType;
const isWideInteger = ({ type }: Operand) => type instanceof IntegerType && type.bits > 64;

const ringOperation =
  (operator: '+' | '-' | '*'): BindOperation =>
  (a, b, call) => {
    if (!isFloat(a) && !isFloat(b))
      return (isDecimal(a) || isDecimal(b) ? decimalKernel : integerKernel)(operator, a.type, b.type);
    const wide = [a, b].find(isWideInteger);
    if (wide && !call.lenient)
      throw wide.wrongType('at most 64 bits wide beside a float', 'Convert it with toFloat64(…).');
    return floatKernel(operator, a, b);
  };

const quotientKernel: BindOperation = (a, b) =>
  (isDecimal(a) || isDecimal(b)) && !isFloat(a) && !isFloat(b)
    ? decimalQuotientKernel(a.type, b.type)
    : floatKernel('/', a, b);

const withoutDecimals =
  (bind: BindOperation): BindOperation =>
  (a, b, call) => {
    const decimal = [a, b].find(isDecimal);
    if (decimal) throw decimal.wrongType('an integer or a float', 'Use the plain operator with nullIf(divisor, 0).');
    return bind(a, b, call);
  };

const FAULT_COST = 300;

/** Gives `fallback` for a division by zero, and for the least integer divided by -1. */
const orElse =
  (bind: BindOperation, fallback: 0 | null): BindOperation =>
  (a, b, call) => {
    const { type, run } = bind(a, b, call);
    // Scaling a decimal dividend can overflow before the divisor is looked at.
    const scalesFirst = isDecimal(a) || isDecimal(b);
    const hasFloat = isFloat(a) || isFloat(b);
    return {
      type: fallback === null ? nullable(type) : type,
      run(x, y) {
        if (y !== 0 && y !== -1 && hasFloat) return run(x, y);
        if (y === 0 && !scalesFirst) return fallback;
        try {
          return run(x, y);
        } catch (thrown) {
          charge(FAULT_COST);
          if (thrown instanceof Fault && thrown.code === 'ILLEGAL_DIVISION') return fallback;
          throw thrown;
        }
      },
    };
  };

const orNull = (bind: BindOperation): BindOperation => withoutDecimals(orElse(bind, null));

/** The remainder of floats never fails: it is nan. */
const remainderOrZero: BindOperation = (a, b, call) =>
  isFloat(a) || isFloat(b) ? remainderKernel(a, b) : orElse(remainderKernel, 0)(a, b, call);

const dateSpellings = (verb: string) => ['DATE', 'DATE_', 'TIMESTAMP', 'TIMESTAMP_'].map((prefix) => prefix + verb);

export const operators = [
  binary(
    { name: 'plus', anyCaseAliases: dateSpellings('ADD'), summary: 'The sum, as `a + b`.', example: '255 + 1' },
    ringOperation('+'),
    summand,
  ),
  binary(
    {
      name: 'minus',
      anyCaseAliases: dateSpellings('SUB'),
      summary: 'The difference, as `a - b`. It is always signed.',
      example: '2 - 5',
    },
    ringOperation('-'),
  ),
  binary(
    { name: 'multiply', summary: 'The product, as `a * b`.', example: "toDecimal64('19.99', 2) * 3" },
    ringOperation('*'),
  ),
  binary(
    { name: 'divide', summary: 'The quotient, as `a / b`. Integers divide as floats.', example: '7 / 2' },
    quotientKernel,
  ),
  binary(
    { name: 'intDiv', summary: 'The quotient rounded toward zero, as `a DIV b`.', example: '-7 DIV 2' },
    intDivKernel,
  ),
  binary(
    {
      name: 'modulo',
      anyCaseAliases: ['mod'],
      summary: 'The remainder, with the sign of a, as `a % b`.',
      example: '-7 % 3',
    },
    moduloKernel,
  ),
  binary(
    {
      name: 'positiveModulo',
      anyCase: true,
      anyCaseAliases: ['pmod', 'positive_modulo'],
      summary: 'The remainder that is never negative.',
      example: 'positiveModulo(-7, 3)',
    },
    positiveRemainderKernel,
  ),
];

export const forgivingDivisions = [
  binary(
    { name: 'divideOrNull', summary: 'Like divide, but NULL for a zero divisor.', example: 'divideOrNull(1, 0)' },
    orNull(quotientKernel),
  ),
  binary(
    { name: 'intDivOrNull', summary: 'Like intDiv, but NULL for a zero divisor.', example: 'intDivOrNull(1, 0)' },
    orNull(wholeQuotientKernel),
  ),
  binary(
    { name: 'intDivOrZero', summary: 'Like intDiv, but 0 for a zero divisor.', example: 'intDivOrZero(1, 0)' },
    orElse(wholeQuotientKernel, 0),
  ),
  binary(
    { name: 'moduloOrZero', summary: 'Like modulo, but 0 for a zero divisor.', example: 'moduloOrZero(5, 0)' },
    withoutDecimals(remainderOrZero),
  ),
  binary(
    {
      name: 'moduloOrNull',
      anyCaseAliases: ['modOrNull'],
      summary: 'Like modulo, but NULL for a zero divisor.',
      example: 'moduloOrNull(5, 0)',
    },
    orNull(remainderKernel),
  ),
  binary(
    {
      name: 'positiveModuloOrNull',
      anyCase: true,
      anyCaseAliases: ['pmodOrNull', 'positive_modulo_or_null'],
      summary: 'Like positiveModulo, but NULL for a zero divisor.',
      example: 'positiveModuloOrNull(-7, 0)',
    },
    orNull(positiveRemainderKernel),
  ),
];

export const negate = defineFunction({
  name: 'negate',
  summary: 'The number with the opposite sign, as `-x`.',
  example: 'negate(200)',
  parameters: [number('x')],
  bind([{ type }]) {
    if (type instanceof FloatType) return { type, run: (x) => -x };
    if (type instanceof DecimalType) return { type, run: (x) => type.storage.wrap(int.negate(x)) };
    const result = integerType(type.signed ? type.bits : widened(type.bits), true);
    return { type: result, run: (x) => result.wrap(int.negate(x)) };
  },
});

export const abs = defineFunction({
  name: 'abs',
  anyCase: true,
  summary: 'The number without its sign.',
  example: 'abs(-128)',
  parameters: [number('x')],
  bind: ([{ type }]) => ({
    type: type instanceof IntegerType ? integerType(type.bits, false) : type,
    run: type instanceof FloatType ? Math.abs : int.abs,
  }),
});
