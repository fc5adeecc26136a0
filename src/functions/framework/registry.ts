import type { Fault, Span } from '../../runtime/fault.js';
import type { TypeFamily } from '../../types/families/type-family.js';
import { innermost, NumberType, StringType } from '../../types/index.js';
import type { Argument } from './call.js';
import type { BareKind, Family, FunctionDefinition, Overload } from './define.js';
import { type Part, partsOf, wordsOf } from './family-parts.js';
import { unknownFunctionFault } from './unknown-function.js';

const NO_OVERLOADS: readonly Overload[] = [];

const isPlain = ({ type }: Argument) => type instanceof NumberType || type === StringType;

const isOfFixedShape = ({ type }: Argument) => !innermost(type).hasPaths && !innermost(type).hasOwnNull;

/**
 * All that a part makes of another's function. Numbers and strings pass it by, so that `1 + 1` loads no family. A part
 * that brings types overloads only for those, so `has([1], 1)` loads none either.
 */
const foreignOverload = (part: Part, of: string): Overload => ({
  of,
  bind(args, call) {
    if (args.every(part.listing?.hasTypes ? isOfFixedShape : isPlain)) return undefined;
    for (const member of part.members) {
      const binding = 'of' in member && member.of === of ? member.bind(args, call) : undefined;
      if (binding) return binding;
    }
    return undefined;
  },
});

/** The functions that an environment knows, by every name they have. */
export class Registry {
  private readonly exact = new Map<string, FunctionDefinition>();
  private readonly anyCase = new Map<string, FunctionDefinition>();
  private readonly bare = new Map<string, BareKind>();
  private readonly overloads = new Map<string, Overload[]>();
  private readonly parts: readonly Part[];
  /** The parts whose code has not been needed yet. */
  private readonly waiting = new Set<Part>();

  /** `outer` answers for names that `families` do not have. */
  constructor(
    families: readonly Family[],
    private readonly outer?: Registry,
  ) {
    this.parts = partsOf(families);
    for (const part of this.parts) {
      const { listing } = part;
      if (listing) this.waiting.add(part);
      this.addBareNames(listing?.bareNames);
      const foreign = listing ? wordsOf(listing.overloads) : this.load(part);
      for (const of of foreign) this.addOverload(foreignOverload(part, of));
    }
  }

  /** Gives the names of other parts' functions that this one overloads. */
  private load({ members }: Part): Set<string> {
    const foreign = new Set<string>();
    for (const member of members) if (!('of' in member)) this.add(member);
    for (const member of members) {
      if (!('of' in member)) continue;
      if (members.includes(this.exact.get(member.of) as FunctionDefinition)) this.addOverload(member);
      else foreign.add(member.of);
    }
    return foreign;
  }

  private loadPartsWith(lowerCaseName: string): void {
    for (const part of this.waiting) {
      if (!part.lists?.(lowerCaseName)) continue;
      this.load(part);
      this.waiting.delete(part);
    }
  }

  private addOverload(overload: Overload): void {
    this.overloads.set(overload.of, [...this.overloadsOf(overload.of), overload]);
  }

  private add(definition: FunctionDefinition): void {
    this.exact.set(definition.name, definition);
    if (definition.anyCase) this.anyCase.set(definition.name.toLowerCase(), definition);
    for (const alias of definition.aliases ?? []) this.exact.set(alias, definition);
    for (const alias of definition.anyCaseAliases ?? []) this.anyCase.set(alias.toLowerCase(), definition);
    this.addBareNames(definition.bareNames);
  }

  private addBareNames(bareNames: FunctionDefinition['bareNames']): void {
    if (bareNames) for (const [name, kind] of Object.entries(bareNames)) this.bare.set(name, kind);
  }

  /** A family that has parts is there once for each. */
  get families(): readonly Part[] {
    return [...(this.outer?.families ?? []), ...this.parts];
  }

  /** The types that its families bring. Asking runs their code. */
  readonly types = (): readonly TypeFamily[] => this.families.flatMap((part) => part.types ?? []);

  /** The same without the caller's own functions. */
  get builtIns(): Registry {
    return this.outer ?? this;
  }

  find(name: string): FunctionDefinition | undefined {
    const known = this.exact.get(name);
    if (known) return known;
    const lowerCaseName = name.toLowerCase();
    this.loadPartsWith(lowerCaseName);
    return this.exact.get(name) ?? this.outer?.find(name) ?? this.anyCase.get(lowerCaseName);
  }

  /** For one of its own. */
  isBuiltIn(definition: FunctionDefinition): boolean {
    return !this.outer || this.outer.find(definition.name) === definition;
  }

  bareKindOf(name: string): BareKind | undefined {
    return this.builtIns.bare.get(name.toLowerCase());
  }

  overloadsOf(name: string): readonly Overload[] {
    return this.overloads.get(name) ?? NO_OVERLOADS;
  }

  get(name: string, span?: Span): FunctionDefinition {
    const definition = this.find(name);
    if (definition) return definition;
    throw this.unknownFault(name, span);
  }

  unknownFault(name: string, span: Span | undefined): Fault {
    return unknownFunctionFault(name, span, this.families);
  }
}
