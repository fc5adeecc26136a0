// Aggregates that gather values, or tell them apart.
import { encodeUtf8 } from '../../../algorithms/text/utf8.js';
import { ArrayType, caster, Float64, StringType, UInt64 } from '../../../types/index.js';
import { charge, checkStringLength, Fault } from '../../framework/index.js';
import { setOrder } from '../hash-order.js';
import { countDistinct, numberer, rowNumberer } from '../numbering.js';
import { type Aggregate, limitOf, MANY } from './aggregate.js';

const TEXT_COST = 30;

export const uniqExact: Aggregate = {
  columns: [1, MANY],
  counts: true,
  bind(types) {
    const numberRows = rowNumberer(types);
    return { type: UInt64, run: (columns) => countDistinct(numberRows(columns)) };
  },
};

export const uniq = uniqExact;

export const entropy: Aggregate = {
  columns: [1, MANY],
  bind(types) {
    const numberRows = rowNumberer(types);
    return {
      type: Float64,
      run(columns) {
        const ids = numberRows(columns.length > 1 ? columns : [columns[0].filter((value) => !Number.isNaN(value))]);
        const counts = new Array<number>(countDistinct(ids)).fill(0);
        for (const id of ids) counts[id]++;
        return counts.reduce((bits, count) => bits - (count / ids.length) * Math.log2(count / ids.length), 0);
      },
    };
  },
};

export const groupArray: Aggregate = {
  parameters: [0, 1],
  bind([element], { parameters }) {
    const limit = limitOf(parameters[0]);
    return { type: new ArrayType(element), run: ([values]) => values.slice(0, limit) };
  },
};

export const groupUniqArray: Aggregate = {
  parameters: [0, 1],
  bind([element], { parameters }) {
    const limit = limitOf(parameters[0]);
    const number = numberer(element);
    return {
      type: new ArrayType(element),
      run: (columns) => setOrder(element, number(columns).distinct.slice(0, limit)),
    };
  },
};

export const groupConcat: Aggregate = {
  parameters: [0, 2],
  bind([element], { parameters: [written, limitParameter] }) {
    if (written && written.type !== 'string')
      throw new Fault('ILLEGAL_TYPE_OF_ARGUMENT', 'the delimiter must be a string');
    const delimiter = encodeUtf8(written?.value ?? '');
    const limit = limitOf(limitParameter);
    const toText = caster(element, StringType);
    return {
      type: StringType,
      run([values]) {
        let joined = '';
        for (const value of values.slice(0, limit)) {
          // ClickHouse writes no delimiter while it has written nothing else.
          const piece = (joined && delimiter) + toText(value);
          checkStringLength(joined.length + piece.length);
          charge(TEXT_COST + piece.length);
          joined += piece;
        }
        return joined;
      },
    };
  },
};
