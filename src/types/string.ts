import { type Bytes, bytesFromArray, bytesToArray, decodeUtf8, encodeUtf8 } from '../algorithms/text/utf8.js';
import { Fault } from '../runtime/fault.js';
import { checkStringLength, reserveString } from '../runtime/limits.js';
import { type Comparator, type Converter, DataType, type OutputOptions } from './data-type.js';
import { Bool } from './number.js';

export function trimZeroBytes(bytes: Bytes): Bytes {
  let end = bytes.length;
  while (end > 0 && bytes.charCodeAt(end - 1) === 0) end--;
  return bytes.slice(0, end);
}

/** String and FixedString. */
export abstract class TextType extends DataType<Bytes> {
  format(value: Bytes): Bytes {
    return value;
  }

  override fromJS(raw: unknown): Bytes | undefined {
    if (typeof raw !== 'string' && !(raw instanceof Uint8Array)) return undefined;
    checkStringLength(raw.length);
    const bytes = typeof raw === 'string' ? encodeUtf8(raw) : bytesFromArray(raw);
    checkStringLength(bytes.length);
    return this.parse(bytes, 'accurate');
  }

  override toJS(value: Bytes, output: OutputOptions): unknown {
    return output.string === 'bytes' ? bytesToArray(value) : decodeUtf8(value);
  }

  override toBytes(value: Bytes): Bytes {
    return value;
  }

  override fromBytes(bytes: Bytes): Bytes {
    return bytes;
  }

  override supertype(types: readonly DataType[]): DataType | undefined {
    return types.every((type) => type instanceof TextType) ? StringType : undefined;
  }
}

class VariableStringType extends TextType {
  readonly name = 'String';
  readonly defaultValue = '';

  parse(text: Bytes): Bytes {
    return text;
  }
}

export const StringType: TextType = new VariableStringType();

const MAX_FIXED_LENGTH = 0xffffff;

/** Always exactly `length` bytes, padded with zeros. */
export class FixedStringType extends TextType {
  readonly name: string;
  readonly defaultValue: Bytes;
  override readonly byteWidth: number;
  override readonly parseErrorCode = 'TOO_LARGE_STRING_SIZE';

  constructor(readonly length: number) {
    super();
    if (!(Number.isInteger(length) && length >= 1 && length <= MAX_FIXED_LENGTH)) {
      throw new Fault(
        'ARGUMENT_OUT_OF_BOUND',
        `The length of a FixedString must be from 1 to ${MAX_FIXED_LENGTH}, not ${length}`,
      );
    }
    reserveString(length);
    this.name = `FixedString(${length})`;
    this.defaultValue = '\0'.repeat(length);
    this.byteWidth = length;
  }

  parse(text: Bytes): Bytes | undefined {
    if (text.length > this.length) return undefined;
    reserveString(this.length);
    return text.padEnd(this.length, '\0');
  }

  override castFrom(source: DataType): Converter | undefined {
    if (source === Bool) return (value: number) => this.parse(Bool.format(value));
    return source instanceof TextType ? (value: Bytes) => this.parse(value) : undefined;
  }

  /** The padding never counts. */
  override comparatorWith(other: DataType): Comparator | undefined {
    return other instanceof TextType
      ? (a: Bytes, b: Bytes) => this.compare(trimZeroBytes(a), trimZeroBytes(b))
      : undefined;
  }
}
