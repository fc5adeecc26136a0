// Which names the pattern of `COLUMNS('…')` selects.
import { encodeUtf8 } from '../algorithms/text/utf8.js';
import { CallBinder } from '../binder/call-binder.js';
import type { Matcher } from '../binder/names.js';
import { TreeBuilder } from '../binder/tree-builder.js';
import { Fault, type Span } from '../runtime/fault.js';
import { StringType } from '../types/index.js';
import { contextOf } from './binding-context.js';
import { type Config, takesAnyName } from './config.js';

export type NameTest = (name: string) => boolean;

/** It goes through the function `match`, which keeps the regex engine out of bundles that have no use for it. */
export function nameTestOf(pattern: string, config: Config, span: Span): NameTest {
  if (!config.registry.builtIns.find('match')) {
    const hint = 'Import string from chexpr/functions, and add it to the option families.';
    throw new Fault('UNKNOWN_FUNCTION', 'COLUMNS needs the function match', { span, hint });
  }
  // Here a dot takes no newline.
  const constant = encodeUtf8(pattern.includes('.') ? `(?-s)${pattern}` : pattern);
  const call = new CallBinder(contextOf(config, false), new TreeBuilder(), { name: 'COLUMNS', span });
  const { run } = call.resolve('match', [StringType, { type: StringType, constant }]);
  return (name) => run(encodeUtf8(name)) === 1;
}

/** There is none while a variable may be undeclared, because that one would be left out unnoticed. */
export const variableMatcherOf = (config: Config): Matcher | undefined =>
  takesAnyName(config)
    ? undefined
    : (pattern, span) => [...(config.variables?.keys() ?? [])].filter(nameTestOf(pattern, config, span));
