// One entry of the `dictionaries` option: its types, and how its rows are read.

import { suggest } from '../../algorithms/text/nearest-name.js';
import type { Call } from '../../functions/framework/call.js';
import { excerpt, Fault, isRecoverable } from '../../runtime/fault.js';
import { charge, chargeValue } from '../../runtime/limits.js';
import {
  type DataType,
  isNullable,
  type OutputOptions,
  showValue,
  type Value,
  withoutAnyLowCardinality,
} from '../../types/index.js';
import { type AddedTypes, parseType } from '../../types/type-names.js';
import { fitting } from '../../values/declared.js';
import { describeJS, isRecord, readField } from '../../values/js-objects.js';
import { entriesOf, knownEntries, optionFault } from '../option-checks.js';
import { callOut } from '../own-functions.js';

export interface Dictionary {
  /** A ClickHouse type. A tuple makes a composite key. */
  readonly key: string;
  /** Name to ClickHouse type. */
  readonly attributes: Readonly<Record<string, string>>;
  /** A `Map`, or anything else that gives an object with the attributes for a key, and nothing for an absent one. */
  // biome-ignore lint/suspicious/noExplicitAny: the key's type is named in a string, and `unknown` would refuse a Map<number, …>
  readonly rows: { get(key: any): unknown };
}

export type Row = Record<string, unknown>;

const SCAN_COST = 40;

/** Checks the option, and copies all of it but the rows. */
export function checkedDictionary(name: string, given: unknown, addedTypes: AddedTypes): Dictionary {
  const path = `dictionaries.${name}`;
  if (!isRecord(given)) throw optionFault(path, '{ key, attributes, rows }', given);
  knownEntries(path, given, { key: true, attributes: true, rows: true });
  const attributes = entriesOf(`${path}.attributes`, given.attributes);
  const { key, rows } = given as Partial<Dictionary>;
  for (const [part, type] of [['key', key], ...attributes.map(([field, type]) => [`attributes.${field}`, type])]) {
    if (typeof type !== 'string') throw optionFault(`${path}.${part}`, 'the name of a type', type);
    try {
      parseType(type, 'UTC', addedTypes);
    } catch (thrown) {
      if (!isRecoverable(thrown)) throw thrown;
      throw new Fault(thrown.code, `The option ${path}.${part}: ${thrown.reason}`, { hint: thrown.details.hint });
    }
  }
  if (typeof rows?.get !== 'function') throw optionFault(`${path}.rows`, 'a Map, or an object with get(key)', rows);
  return { key, attributes: Object.fromEntries(attributes), rows } as Dictionary;
}

/** A dictionary as one call uses it. */
export class DictionaryReader {
  readonly keyType: DataType;
  /** Fixed, so that the option `output` cannot make a Map miss its keys. */
  private readonly keyForm: OutputOptions;

  constructor(
    private readonly name: string,
    private readonly dictionary: Dictionary,
    private readonly call: Call,
  ) {
    const { timezone } = call;
    this.keyForm = { int64: 'auto', decimal: 'string', date: 'string', string: 'string', timezone };
    this.keyType = this.typeNamed(dictionary.key);
  }

  private typeNamed(name: string): DataType {
    return withoutAnyLowCardinality(this.call.parseType(name));
  }

  attributeType(attribute: string): DataType {
    const { attributes } = this.dictionary;
    if (Object.hasOwn(attributes, attribute)) return this.typeNamed(attributes[attribute]);
    const names = Object.keys(attributes);
    throw new Fault('BAD_ARGUMENTS', `${this.name} has no attribute '${excerpt(attribute)}'`, {
      hint: suggest(attribute, names) ?? `It has ${names.join(', ')}.`,
    });
  }

  find(key: Value): Row | undefined {
    const { rows } = this.dictionary;
    const asked = this.keyType.toJS(key, this.keyForm);
    const row = callOut(() => rows.get(asked)) ?? this.findInOtherForm(key, asked);
    if (row === undefined || row === null) return undefined;
    if (isRecord(row) && !(row instanceof Promise)) return row;
    const hint = row instanceof Promise ? 'rows.get must be synchronous.' : undefined;
    throw new Fault('TYPE_MISMATCH', `${this.placeOf(key)} must be an object, not ${describeJS(row)}`, { hint });
  }

  /** A Map tells 7 from 7n and '7', and equal arrays from each other. Its first key shows which form it has. */
  private findInOtherForm(key: Value, asked: unknown): unknown {
    const { keyType } = this;
    const { rows } = this.dictionary;
    if (!(rows instanceof Map) || rows.get !== Map.prototype.get || rows.size === 0) return undefined;
    const form = typeof rows.keys().next().value;
    if (typeof asked !== 'object') {
      if (form === typeof asked) return undefined;
      if (form === 'string') return rows.get(String(asked));
      if (form === 'bigint' && Number.isInteger(asked)) return rows.get(BigInt(asked as number));
      if (form === 'number' && typeof asked === 'string')
        return String(Number(asked)) === asked ? rows.get(Number(asked)) : undefined;
    }
    for (const [raw, row] of rows) {
      charge(SCAN_COST);
      const candidate = fitting(keyType, raw);
      if (candidate === undefined)
        throw new Fault('TYPE_MISMATCH', `the key ${describeJS(raw)} of ${this.name} does not fit ${keyType.name}`);
      if (keyType.compare(candidate, key) === 0) return row;
    }
    return undefined;
  }

  read(row: Row, attribute: string, type: DataType, key: Value): Value {
    const raw = callOut(() => readField(row, attribute));
    const value = fitting(type, raw);
    if (value !== undefined) {
      chargeValue(value, 1);
      return value;
    }
    const hint =
      (raw ?? null) === null && !isNullable(type) ? 'Give every row one, or declare it Nullable.' : undefined;
    throw new Fault(
      'TYPE_MISMATCH',
      `${this.placeOf(key)}.${attribute}: ${describeJS(raw)} does not fit ${type.name}`,
      {
        hint,
      },
    );
  }

  private placeOf(key: Value): string {
    return `${this.name}[${showValue(this.keyType, key)}]`;
  }
}
