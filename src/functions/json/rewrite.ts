// Functions from whole documents to a new one. Unlike the others, they refuse text that is not JSON.
import { type JsonDocument, ROOT, SCAN_COST, scanJson } from '../../algorithms/json/document.js';
import { MergedObject } from '../../algorithms/json/merge.js';
import { RAPIDJSON_STYLE } from '../../algorithms/json/styles.js';
import { writeJson } from '../../algorithms/json/writer.js';
import type { Bytes } from '../../algorithms/text/utf8.js';
import { StringType } from '../../types/index.js';
import { defineFunction, Fault, jsonText, nativeInteger, optional, rest } from '../framework/index.js';

const MAX_INDENT = 32;

function readOrFail(json: Bytes, index: number): JsonDocument {
  const document = scanJson(json, true);
  if (typeof document !== 'number') return document;
  const place = document < json.length ? `goes wrong at byte ${document + 1}` : 'ends too early';
  throw new Fault('BAD_ARGUMENTS', `argument ${index + 1} is not valid JSON: it ${place}`);
}

export const jsonMergePatch = defineFunction({
  name: 'JSONMergePatch',
  aliases: ['jsonMergePatch'],
  summary: 'JSON objects merged at every depth. Later values replace earlier ones, and null is a value like any other.',
  example: `JSONMergePatch('{"a": {"x": 1}, "b": 2}', '{"a": {"y": 3}, "b": 4}')`,
  parameters: [rest(jsonText('json'), 1)],
  cost: SCAN_COST,
  returns: StringType,
  run(texts) {
    const merged = new MergedObject();
    texts.forEach((json, i) => {
      const document = readOrFail(json, i);
      if (document.kind(ROOT) !== 'object') throw new Fault('BAD_ARGUMENTS', `argument ${i + 1} is not a JSON object`);
      merged.merge(document, i === 0);
    });
    return merged.write().finish();
  },
});

export const prettyPrintJSON = defineFunction({
  name: 'prettyPrintJSON',
  summary: 'A JSON document with a line for each element, indented by 4 spaces or by `indent`.',
  example: `prettyPrintJSON('{"a": [1, 2]}', 2)`,
  parameters: [jsonText('json'), optional(nativeInteger('indent'), 4)],
  cost: SCAN_COST,
  bind([, indentArgument], call) {
    if (indentArgument?.type.signed && (!call.lenient || indentArgument.constant !== undefined))
      throw indentArgument.wrongType('an unsigned integer');
    return {
      type: StringType,
      run(json, indent) {
        if (indent < 0 || indent > MAX_INDENT)
          throw new Fault('BAD_ARGUMENTS', `the indent must be from 0 to ${MAX_INDENT}, not ${indent}`);
        return writeJson(readOrFail(json, 0), ROOT, RAPIDJSON_STYLE, indent);
      },
    };
  },
});
