import { charge, checkDepth } from '../../runtime/limits.js';
import { KeyMap } from '../collections/key-index.js';
import { BytesBuilder } from '../text/bytes-builder.js';
import type { Bytes } from '../text/utf8.js';
import { type JsonDocument, type JsonNode, ROOT } from './document.js';
import { RAPIDJSON_STYLE } from './styles.js';
import { writeJson } from './writer.js';

const MEMBER_COST = 200;
const OBJECT_COST = 300;

/** An object that others are merged into. All that is no object is kept as finished text. */
export class MergedObject {
  private readonly keys: Bytes[] = [];
  private readonly values: (MergedObject | Bytes)[] = [];
  private readonly firstPlaces = new KeyMap<number>();

  /** Members of a key that is already there replace or merge with the first; `keepsDuplicates` adds them. */
  merge(document: JsonDocument, keepsDuplicates: boolean, object: JsonNode = ROOT, depth = 1): this {
    checkDepth(depth, 'the document');
    charge(OBJECT_COST + document.size(object) * MEMBER_COST);
    for (const node of document.children(object)) {
      const key = document.keyOf(node);
      const firstPlace = this.firstPlaces.get(key);
      if (firstPlace === undefined) this.firstPlaces.add(key, this.keys.length);
      const place = firstPlace === undefined || keepsDuplicates ? this.keys.push(key) - 1 : firstPlace;
      const old = this.values[place];
      if (document.kind(node) !== 'object') this.values[place] = writeJson(document, node, RAPIDJSON_STYLE);
      else if (old instanceof MergedObject) old.merge(document, false, node, depth + 1);
      else this.values[place] = new MergedObject().merge(document, true, node, depth + 1);
    }
    return this;
  }

  write(result = new BytesBuilder()): BytesBuilder {
    result.add('{');
    this.values.forEach((value, i) => {
      result.add(`${i > 0 ? ',' : ''}${RAPIDJSON_STYLE.quote(this.keys[i])}:`);
      if (value instanceof MergedObject) value.write(result);
      else result.add(value);
    });
    result.add('}');
    return result;
  }
}
