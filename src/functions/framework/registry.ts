import { suggest } from '../../algorithms/text/nearest-name.js';
import { excerpt, Fault, type Span } from '../../runtime/fault.js';
import type { BareKind, Family, FunctionDefinition, Overload } from './define.js';

const AGGREGATES =
  /^(?:(?:count|sum|avg|min|max|any(?:Last|Heavy)?|arg(?:Min|Max)|uniq\w*|median\w*|quantiles?\w*|group(?:Array|Uniq|Bit|Concat)\w*|topK|stddev(?:Pop|Samp)?|var(?:Pop|Samp)|corr)(?:If|Distinct|Array|OrNull|State|Merge)?|arrayJoin|row_number|rank|lag|lead)$/i;

const NO_OVERLOADS: readonly Overload[] = [];

/** The functions that an environment knows, by every name they have. */
export class Registry {
  private readonly exact = new Map<string, FunctionDefinition>();
  private readonly anyCase = new Map<string, FunctionDefinition>();
  private readonly bare = new Map<string, BareKind>();
  private readonly overloads = new Map<string, Overload[]>();

  /** `outer` answers for names that `families` do not have. */
  constructor(
    private readonly ownFamilies: readonly Family[],
    private readonly outer?: Registry,
  ) {
    for (const family of ownFamilies) {
      for (const member of family.members) {
        if ('of' in member) this.overloads.set(member.of, [...this.overloadsOf(member.of), member]);
        else this.add(member);
      }
    }
  }

  private add(definition: FunctionDefinition): void {
    this.exact.set(definition.name, definition);
    if (definition.anyCase) this.anyCase.set(definition.name.toLowerCase(), definition);
    for (const alias of definition.aliases ?? []) this.exact.set(alias, definition);
    for (const alias of definition.anyCaseAliases ?? []) this.anyCase.set(alias.toLowerCase(), definition);
    if (definition.bareNames)
      for (const [name, kind] of Object.entries(definition.bareNames)) this.bare.set(name, kind);
  }

  get families(): readonly Family[] {
    return [...(this.outer?.families ?? []), ...this.ownFamilies];
  }

  /** The same without the caller's own functions. */
  get builtIns(): Registry {
    return this.outer ?? this;
  }

  find(name: string): FunctionDefinition | undefined {
    return this.exact.get(name) ?? this.outer?.find(name) ?? this.anyCase.get(name.toLowerCase());
  }

  bareKindOf(name: string): BareKind | undefined {
    return this.builtIns.bare.get(name.toLowerCase());
  }

  overloadsOf(name: string): readonly Overload[] {
    return this.overloads.get(name) ?? NO_OVERLOADS;
  }

  private names(): string[] {
    return [...this.exact.keys(), ...this.anyCase.keys(), ...(this.outer?.names() ?? [])];
  }

  get(name: string, span?: Span): FunctionDefinition {
    const definition = this.find(name);
    if (definition) return definition;
    throw this.unknownFault(name, span);
  }

  unknownFault(name: string, span: Span | undefined): Fault {
    if (AGGREGATES.test(name)) {
      return new Fault(
        'ILLEGAL_AGGREGATION',
        `${excerpt(name)} works across rows, and only scalar expressions are supported`,
        {
          span,
          hint: 'For an array use arraySum, arrayAvg, arrayMin, arrayMax or length; for two values, least or greatest.',
        },
      );
    }
    const loaded = this.builtIns.families.map((family) => family.name).join(', ');
    return new Fault('UNKNOWN_FUNCTION', `Unknown function ${excerpt(name)}`, {
      span,
      hint: suggest(name, this.names()) ?? `It is in none of the loaded families (${loaded}).`,
    });
  }
}
