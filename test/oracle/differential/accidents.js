// The engine's accidents that docs/differences.md lists, each as a rule over one call (see suspect.js).
// A rule names its functions and inputs. Where the difference is in a value, it also wants evidence for ours:
// mostly that the engine gives it too, once asked in a way that avoids the accident.
import { call, childrenOf, integer, isClosed, isConstant, mapChildren } from '../../support/generator/nodes.js';
import { isText, splitType } from '../../support/generator/type-names.js';
import { constantOf } from '../../support/generator/values.js';
import { agreeWithin, KINDS, MATHS_LIBRARY } from './judge.js';

const ALWAYS_NULL = 'Nothing';
const TYPE_ERROR =
  /^(ILLEGAL_(TYPE_OF_ARGUMENT|COLUMN)|NO_COMMON_TYPE|TYPE_MISMATCH|NOT_IMPLEMENTED|CANNOT_PARSE_\w+)$/;

const isDecimal = (type) => type.startsWith('Decimal');
const scaleOf = (type) => (isDecimal(type) ? Number(splitType(type).parts[1]) : 0);
const holdsNull = ({ value }) => Array.isArray(value) && value.includes(null);
const holdsRepeats = ({ value }) =>
  Array.isArray(value) && new Set(value.map((item) => JSON.stringify(item))).size < value.length;

function isBeyond(bits, { type, value }) {
  if (!/^(U?Int|Float)/.test(type) || value === null) return false;
  if (/inf|nan/.test(value)) return true;
  const whole = typeof value === 'number' ? BigInt(Math.trunc(value)) : BigInt(value);
  return BigInt.asIntN(bits, whole) !== whole;
}

const isTypedNull = ({ type, value }) => value === null && type !== ALWAYS_NULL;

const isNullableTuple = ({ type }) => /^Tuple\(.*Nullable/s.test(type);
const isTupleWithNull = (arg) =>
  isNullableTuple(arg) && !arg.type.includes(ALWAYS_NULL) && Object.values(arg.value ?? {}).includes(null);

function withPlainElements({ node, type }) {
  const element = (_, i) => call('assumeNotNull', call('tupleElement', node, integer(i + 1)));
  return call('tuple', ...splitType(type).parts.map(element));
}

async function errorWithoutNull({ tree, args, engineAnswer }) {
  const filled = args.map((arg) => {
    if (isTupleWithNull(arg)) return withPlainElements(arg);
    return isTypedNull(arg) ? call('assumeNotNull', arg.node) : arg.node;
  });
  return (await engineAnswer({ ...tree, args: filled })).error;
}

/** Elements as text, among which NULL is a value like any other. */
const AS_TEXTS = 'arrayMap(x -> toString(tuple(x)), it)';

const lastDigits = [
  {
    title: 'last digits of a sum of products, which follow the processor',
    kind: KINDS.value,
    functions: /^(L2(Squared)?(Norm|Distance)|L2Normalize|cosineDistance|(arrayD|d)otProduct)$/,
    holds: ({ ours, theirs }) => agreeWithin(ours.type.includes('Float32') ? 1e-6 : 1e-14, ours.text, theirs.text),
  },
  {
    title: 'last digits of a rate of return, which is found by iteration',
    kind: KINDS.value,
    functions: /^financialInternalRateOfReturn/,
    holds: ({ ours, theirs }) => agreeWithin(1e-13, ours.text, theirs.text),
  },
  {
    title: "the maths library's last digits or nan bits, magnified by the call around them",
    kind: KINDS.value,
    holds({ tree, ours, nameOf, pinned, ourText, agreeOn }) {
      const mathsIn = (node) =>
        childrenOf(node).flatMap((child) =>
          MATHS_LIBRARY.test(nameOf(child)) && isClosed(child) ? [child] : mathsIn(child),
        );
      const inner = mathsIn(tree);
      if (inner.length === 0) return false;
      const pin = (node) => (inner.includes(node) && pinned(node)) || mapChildren(node, pin);
      // Writing our values in changes nothing on our side, except for the bits of a nan.
      const isOursKept = ourText(pin(tree)) === ours.text || inner.some((node) => ourText(node) === 'nan');
      return isOursKept && agreeOn(pin(tree));
    },
  },
];

const numbers = [
  {
    title: 'a negative lcm of wide integers',
    kind: KINDS.value,
    functions: /^lcm$/,
    holds: ({ ours, theirs }) => /Int(128|256)/.test(ours.type) && theirs.text === `-${ours.text}`,
  },
  {
    title: 'a remainder that ignores the scales of Decimals',
    kind: KINDS.value,
    functions: /^(modulo|positiveModulo)(OrZero|OrNull)?$/,
    holds({ args, withEach, engineConfirms }) {
      const [first, second] = args.map(({ type }) => scaleOf(type));
      return first !== second && engineConfirms(withEach(`toDecimal256(it, ${Math.max(first, second)})`));
    },
  },
  {
    title: 'Decimal arithmetic that wraps around',
    kind: KINDS.weRefuse,
    functions: /^(plus|minus|multiply|divide|intDiv|intDivOrZero|sqr)$/,
    async holds({ name, args, ours, theirs, sql, engineText }) {
      if (ours.error !== 'DECIMAL_OVERFLOW' || !args.some(({ type }) => isDecimal(type))) return false;
      const floats = args.map(({ node }) => sql('toFloat64(it)', node));
      const isWhole = name.startsWith('intDiv');
      const rough = Number(await engineText(call(isWhole ? 'divide' : name, ...floats)));
      return (
        Math.abs(Number(theirs.text) - rough) > 1e-6 * Math.abs(rough) + (isWhole ? 1 : 10 ** -scaleOf(theirs.type))
      );
    },
  },
  {
    title: 'toDecimalString of a Decimal, which loses a carry or ends in a point',
    kind: KINDS.value,
    functions: /^toDecimalString$/,
    holds: ({ args, ours, theirs, sql, engineConfirms }) =>
      isDecimal(args[0].type) &&
      (theirs.text === `${ours.text}.` || engineConfirms(sql("trimRight(toDecimalString(round(a, b), b), '.')"))),
  },
  {
    title: 'an offset, length or exponent that wraps around',
    kind: KINDS.value,
    functions: /^(substring(UTF8)?|intExp10)$/,
    holds({ name, args, tree, engineConfirms }) {
      const isWide = (arg) => isBeyond(name === 'intExp10' ? 32 : 64, arg);
      const tamed = args.map((arg) => (isWide(arg) ? integer(/^-/.test(arg.value) ? -1e9 : 1e9) : arg.node));
      return args.some(isWide) && engineConfirms({ ...tree, args: tamed });
    },
  },
  {
    title: 'a count of units or digits beyond Int64, which wraps around',
    kind: KINDS.weRefuse,
    functions: /^((add|subtract)[A-Z][a-z]+s|round|roundBankers|ceil|floor|trunc)$/,
    holds: ({ args: [, count], ours }) =>
      Boolean(count) &&
      isBeyond(64, count) &&
      /^(DECIMAL_OVERFLOW|ARGUMENT_OUT_OF_BOUND|BAD_ARGUMENTS)$/.test(ours.error),
  },
  {
    title: 'a length or a count of repeats beyond Int64, which wraps around',
    kind: KINDS.weRefuse,
    functions: /^((left|right)Pad(UTF8)?|repeat|space)$/,
    async holds({ name, args, tree, theirs, engineText, agreeOn }) {
      const at = name === 'space' ? 0 : 1;
      const wrapped = { ...tree, args: tree.args.with(at, call('toInt64', tree.args[at])) };
      return isBeyond(64, args[at]) && theirs.text === (await engineText(wrapped)) && agreeOn(wrapped);
    },
  },
  {
    title: 'a power that wraps around, for an exponent beyond 2^53',
    kind: KINDS.value,
    functions: /^pow$/,
    holds: ({ args: [base, exponent], ours, sql, engineConfirms }) =>
      base.value > 0 &&
      isBeyond(54, exponent) &&
      /^(0|inf)$/.test(ours.text) &&
      engineConfirms(sql('pow(a, sign(b) * 1e9)')),
  },
  {
    title: 'text with several points, which is read as a Decimal',
    kind: [KINDS.value, KINDS.weRefuse],
    functions: /^(toDecimal\d+(Or(Null|Zero|Default))?|CAST|accurateCast\w*)$/,
    async holds({ args: [{ type, value }], tree, ours, theirs, engineText, agreeOn }) {
      const [whole, ...fractions] = isText(type) ? String(value).split('.') : [];
      const isUnread = ours.error === 'CANNOT_PARSE_TEXT' || ours.text === null || ours.text === '0';
      if (fractions.length < 2 || !theirs.type.includes('Decimal') || !isUnread) return false;
      const onePoint = { ...tree, args: tree.args.with(0, constantOf('String', `${whole}.${fractions.join('')}`)) };
      return theirs.text === (await engineText(onePoint)) && agreeOn(onePoint);
    },
  },
  {
    title: '-0 in LowCardinality, which loses its sign',
    kind: KINDS.value,
    holds({ args, tree, ours, theirs, sql, engineConfirms }) {
      if (!/^LowCardinality\(.*Float/.test(ours.type) || ours.text !== '-0' || theirs.text !== '0') return false;
      const plain = args.map(({ node, type }) => (isConstant(node) ? node : sql(`CAST(it AS ${type})`, node)));
      return args.some(({ value }) => value === '-0') || engineConfirms({ ...tree, args: plain });
    },
  },
];

const containers = [
  {
    title: 'a repeat or a NULL in one array, which a set function counts for another',
    kind: KINDS.value,
    functions: /^array(Intersect|SymmetricDifference|JaccardIndex)$/,
    async holds({ name, args, tree, sql, withEach, engineConfirms, engineText, ourText }) {
      if (!args.some((arg) => holdsRepeats(arg) || holdsNull(arg))) return false;
      const plain = withEach(`arrayDistinct(${AS_TEXTS})`);
      if (name === 'arrayJaccardIndex') return engineConfirms(plain);
      const expected = await engineText(sql('arraySort(it)', plain));
      return expected !== undefined && expected === ourText(sql(`arraySort(${AS_TEXTS})`, tree));
    },
  },
  {
    title: 'a NULL element that equals the default value',
    kind: KINDS.value,
    functions: /^(hasAll|hasAny|hasSubstr|(starts|ends)With(CaseInsensitive)?)$/,
    holds: ({ args, withEach, engineConfirms }) => args.some(holdsNull) && engineConfirms(withEach(AS_TEXTS)),
  },
  {
    title: 'an array or map that is not distinct from NULL',
    kind: KINDS.value,
    functions: /^is(Not)?DistinctFrom$/,
    holds: ({ name, args, ours }) =>
      args.some(({ type }) => /^(Array|Map)/.test(type)) &&
      args.some(({ type }) => type === ALWAYS_NULL) &&
      ours.text === (name === 'isDistinctFrom' ? '1' : '0'),
  },
  {
    title: 'has over Enums or FixedStrings, which disagrees with =',
    kind: KINDS.value,
    functions: /^has$/,
    holds: ({ args: [array, sought], sql, engineConfirms }) =>
      /^Array\((Nullable\()?(Enum|FixedString)/.test(array.type) &&
      isText(sought.type) &&
      engineConfirms(sql('arrayExists(x -> toString(x) = toString(b), a)')),
  },
  {
    title: 'a string IN a tuple variable, which is compared with the text of the whole tuple',
    kind: KINDS.weRefuse,
    functions: /^(in|notIn)$/,
    holds: async ({ name, args: [left, right], theirs, sql, engineText }) =>
      isText(left.type) &&
      right.node.kind === 'variable' &&
      right.type.startsWith('Tuple') &&
      theirs.text === (await engineText(sql(`a ${name === 'in' ? '=' : '!='} toString(b)`))),
  },
];

const nulls = [
  {
    title: 'a cosine distance of tuples that is NULL for Nullable elements, although none is NULL',
    kind: KINDS.value,
    functions: /^cosineDistance$/,
    holds: ({ args, tree, theirs, engineConfirms }) =>
      theirs.text === null &&
      args.some(isNullableTuple) &&
      !args.some(isTupleWithNull) &&
      engineConfirms({ ...tree, args: args.map(withPlainElements) }),
  },
  {
    title: 'a condition above 1 beside a NULL branch, which gives NULL',
    kind: KINDS.value,
    functions: /^(if|multiIf)$/,
    holds: ({ args, theirs, sql, engineConfirms }) =>
      args.length === 3 &&
      args[0].value > 1 &&
      args[2].type === ALWAYS_NULL &&
      theirs.text === null &&
      engineConfirms(sql('if(a != 0, b, c)')),
  },
  {
    title: 'wrong types, which the engine overlooks beside a NULL and refuses beside a value',
    kind: KINDS.weRefuse,
    holds: async (suspect) =>
      TYPE_ERROR.test(suspect.ours.error) &&
      suspect.args.some((arg) => isTypedNull(arg) || isTupleWithNull(arg)) &&
      TYPE_ERROR.test(await errorWithoutNull(suspect)),
  },
  {
    title: 'a bad constant, which the engine overlooks until a row is not NULL',
    kind: KINDS.weRefuse,
    holds: async (suspect) =>
      suspect.args.some((arg) => isTypedNull(arg) && !isConstant(arg.node)) &&
      !suspect.compiles() &&
      suspect.ours.error === (await errorWithoutNull(suspect)),
  },
];

const dates = [
  {
    title: 'a number beyond Int64 or a nan, which wraps around on its way to a date or time',
    kind: KINDS.value,
    functions: /^(to(Date(32|Time|Time64)?|Time(64)?)(OrDefault)?|YYYYMMDDhhmmssToDateTime64)$/,
    holds({ name, args: [first], tree, sql, engineConfirms }) {
      if (!isBeyond(64, first)) return false;
      const far = `${/^-/.test(first.value) ? '-' : ''}${name.startsWith('to') ? '1e12' : '1e18'}`;
      return engineConfirms({ ...tree, args: tree.args.with(0, sql(first.value === 'nan' ? '0' : far)) });
    },
  },
  {
    title: 'a wide integer that fits, for which an OrDefault conversion gives the default',
    kind: KINDS.value,
    functions: /^toDate(32|Time|Time64)?OrDefault$/,
    holds: ({ args: [first], tree, engineConfirms }) =>
      /Int(128|256)$/.test(first.type) &&
      !isBeyond(64, first) &&
      engineConfirms({ ...tree, args: tree.args.with(0, call('toInt64', first.node)) }),
  },
  {
    title: 'text that is no date, which timestamp reads as digits',
    kind: KINDS.weRefuse,
    functions: /^timestamp$/,
    holds: async ({ ours, sql, engineText }) =>
      ours.error === 'CANNOT_PARSE_DATETIME' && (await engineText(sql('toDateTime64OrNull(a, 6)'))) === null,
  },
  {
    title: 'text that is no time, which timestamp reads as digits',
    kind: KINDS.value,
    functions: /^timestamp$/,
    holds: async ({ args, sql, engineText, engineConfirms }) =>
      args.length === 2 &&
      (await engineText(sql('toTime64OrNull(b, 6)'))) === null &&
      engineConfirms(sql('timestamp(a)')),
  },
];

const storage = [
  {
    title: 'a hash or a size of how a Variant, a Dynamic or a JSON value is stored',
    kind: KINDS.weRefuse,
    functions: /hash|md5|xxh|fingerprint|^byteSize$/i,
    holds: ({ args }) => args.some(({ type }) => /\b(Variant|Dynamic|JSON)\b/.test(type)),
  },
];

export const ACCIDENTS = [...lastDigits, ...numbers, ...containers, ...nulls, ...dates, ...storage];
