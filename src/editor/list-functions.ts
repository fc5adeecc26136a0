import type { Registry } from '../functions/framework/registry.js';
import { signatureOf } from '../functions/framework/signature.js';

export interface FunctionInfo {
  readonly name: string;
  readonly aliases: readonly string[];
  /** `custom` for the caller's own. */
  readonly family: string;
  readonly signature: string;
  readonly summary: string;
  /** An expression that needs no variables; empty for the caller's own functions. */
  readonly example: string;
}

/** By family, then by name. */
export function listFunctions(registry: Registry): FunctionInfo[] {
  const byFamily = new Map<string, FunctionInfo[]>();
  for (const { name: family, members } of registry.families) {
    const infos = byFamily.get(family) ?? [];
    byFamily.set(family, infos);
    for (const member of members) {
      if ('of' in member || registry.find(member.name) !== member) continue;
      const { name, aliases = [], anyCaseAliases = [], summary, example } = member;
      infos.push({
        name,
        aliases: [...aliases, ...anyCaseAliases],
        family,
        signature: signatureOf(member),
        summary,
        example,
      });
    }
  }
  return [...byFamily.values()].flatMap((infos) =>
    infos.sort((a, b) => (a.name.toLowerCase() < b.name.toLowerCase() ? -1 : 1)),
  );
}
