import { compileLike } from '../../algorithms/text/like.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import {
  ArrayType,
  baseType,
  type ContainerType,
  type Entries,
  isNullable,
  LowCardinalityType,
  MapType,
  Nothing,
  TextType,
  UInt8,
  type Values,
} from '../../types/index.js';
import { elementMatcher } from '../core/element-search.js';
import { any, defineFunction, map, parameterKind, prepared, rest, string } from '../framework/index.js';
import { concatenate, isAbsent, orNull, zip } from './elements.js';
import { countDistinct, numberer } from './numbering.js';

const SIDES = [
  ['Key', 0],
  ['Value', 1],
] as const;

export const sides = SIDES.flatMap(([side, index]) => [
  defineFunction({
    name: `map${side}s`,
    summary: `The ${side.toLowerCase()}s of a map, in its order.`,
    example: `map${side}s(map('a', 1, 'b', 2))`,
    parameters: [map('map')],
    returns: ([{ type }]) => new ArrayType(type.parts[index]),
    run: (entries) => entries.map((entry) => entry[index]),
  }),
  defineFunction({
    name: `mapContains${side}`,
    aliases: index === 0 ? ['mapContains'] : [],
    summary: `Whether a map has a ${side.toLowerCase()}.`,
    example: `mapContains${side}(map('a', 'b'), 'a')`,
    parameters: [orNull(map('map')), any(side.toLowerCase())],
    handlesNull: true,
    lowCardinality: 'drop',
    bind([source, needle], call) {
      if (isAbsent(source, call.lenient)) return source;
      const matches = elementMatcher(source.type.parts[index], needle.type, call);
      return { type: UInt8, run: (entries, wanted) => +entries.some((entry) => matches(entry[index], wanted)) };
    },
  }),
]);

const SUMMARY_OPENINGS = { Contains: 'Whether a map has', Extract: 'The pairs of a map with' };

export const patternSearches = SIDES.flatMap(([side, index]) =>
  (['Contains', 'Extract'] as const).map((verb) =>
    defineFunction({
      name: `map${verb}${side}Like`,
      summary: `${SUMMARY_OPENINGS[verb]} a ${side.toLowerCase()} that matches a LIKE pattern.`,
      example: `map${verb}${side}Like(map('ab', 'x', 'c', 'ad'), 'a%')`,
      parameters: [map('map'), string('pattern')],
      bind([source, pattern], call) {
        const part = source.type.parts[index];
        const isText = call.lenient
          ? baseType(part) instanceof TextType || baseType(part) === Nothing
          : part instanceof TextType;
        if (!isText) throw source.wrongType(`a Map whose ${side.toLowerCase()}s are text`);
        const matcherOf = prepared(pattern, (text) => compileLike(text));
        const matching = (entries: Entries, text: Bytes) => {
          const matches = matcherOf(text);
          return entries.filter((entry) => entry[index] !== null && matches(entry[index] as Bytes));
        };
        return verb === 'Extract'
          ? { type: source.type, run: matching }
          : { type: UInt8, run: (entries, text) => +(matching(entries, text).length > 0) };
      },
    }),
  ),
);

const sequence = parameterKind<Values, ContainerType>(
  'an Array or a Map',
  (type) => type instanceof ArrayType || type instanceof MapType,
);

export const mapFromArrays = defineFunction({
  name: 'mapFromArrays',
  aliases: ['MAP_FROM_ARRAYS'],
  summary: 'A map of keys and values that are given as two arrays of one length.',
  example: "mapFromArrays(['a', 'b'], [1, 2])",
  parameters: [sequence('keys'), sequence('values')],
  lowCardinality: 'keep',
  bind([keys, values]) {
    const written = keys.type.itemType(0);
    const plain = baseType(written);
    const keyType = written instanceof LowCardinalityType ? new LowCardinalityType(plain) : plain;
    const mayHoldNull = isNullable(written);
    return {
      type: new MapType(keyType, values.type.itemType(0)),
      run(...columns) {
        if (mayHoldNull && columns[0].some((key) => key === null)) throw keys.fault('BAD_ARGUMENTS', 'a key is NULL');
        return zip(columns);
      },
    };
  },
});

export const mapConcat = defineFunction({
  name: 'mapConcat',
  summary: 'The pairs of all the maps. Where a key repeats, a look-up finds the first.',
  example: "mapConcat(map('a', 1), map('b', 2))",
  parameters: [rest(map('map'), 1)],
  lowCardinality: 'keep',
  returns([maps], call) {
    const type = call.commonType(maps.map((source) => source.type));
    for (const source of maps) source.convertTo(type);
    return type;
  },
  run: concatenate,
});

export const mapUpdate = defineFunction({
  name: 'mapUpdate',
  summary: 'The pairs of a map whose keys a second map lacks, and then the pairs of the second.',
  example: "mapUpdate(map('a', 1, 'b', 2), map('a', 3))",
  parameters: [map('map'), map('changes')],
  bind([source, changes], call) {
    if (!call.lenient && !source.type.equals(changes.type)) throw changes.wrongType(source.type.name);
    const type = call.commonType([source.type, changes.type]) as MapType;
    source.convertTo(type);
    changes.convertTo(type);
    const number = numberer(type.keyType);
    return {
      type,
      run(entries, newEntries) {
        const [newIds, ids] = number([newEntries, entries].map((pairs) => pairs.map(([key]) => key))).ids;
        const firstKept = countDistinct(newIds);
        return concatenate([entries.filter((_, i) => ids[i] >= firstKept), newEntries]);
      },
    };
  },
});
