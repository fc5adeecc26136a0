import type { BareKind, Overload } from '../../functions/framework/define.js';
import { Registry } from '../../functions/framework/registry.js';
import { type Dictionaries, dictionaryFunctions } from './functions.js';

/** Adds the dictionary functions as built-ins, because a server has them too. */
class DictionaryRegistry extends Registry {
  constructor(
    dictionaries: Dictionaries,
    readonly plain: Registry,
  ) {
    super([{ name: 'dictionary', members: dictionaryFunctions(dictionaries) }], plain);
  }

  override get builtIns(): Registry {
    return this;
  }

  override bareKindOf(name: string): BareKind | undefined {
    return this.plain.bareKindOf(name);
  }

  override overloadsOf(name: string): readonly Overload[] {
    return this.plain.overloadsOf(name);
  }
}

/** Replaces any dictionaries that `builtIns` has. */
export const withDictionaries = (dictionaries: Dictionaries, builtIns: Registry): Registry =>
  new DictionaryRegistry(dictionaries, builtIns instanceof DictionaryRegistry ? builtIns.plain : builtIns);
