// A family may be made of parts, and in the built package a part's code runs only when it is first needed.
import { lazy } from '../../algorithms/caches/lazy.js';
import { DEFAULT_LIMITS, withLimits } from '../../runtime/limits.js';
import { CATALOGUE, type Listing } from './catalogue.js';
import type { Family } from './define.js';

export interface Part extends Family {
  /** Where there is one, reading `members` is what runs the part's code. */
  readonly listing?: Listing;
  /** Whether the listing has this name, in any letter case. */
  lists?(lowerCaseName: string): boolean;
}

export const wordsOf = (list: string): string[] => (list ? list.split(' ') : []);

export const namesIn = (part: Part): string[] =>
  part.listing
    ? wordsOf(part.listing.names)
    : part.members.flatMap((member) =>
        'of' in member ? [] : [member.name, ...(member.aliases ?? []), ...(member.anyCaseAliases ?? [])],
      );

interface Whole extends Family {
  readonly parts?: readonly Part[];
}

/** Each part once, however many of the families hold it. */
export const partsOf = (families: readonly Whole[]): Part[] => [
  ...new Set(families.flatMap((family) => family.parts ?? family)),
];

export function joinFamilies(name: string, parts: readonly Family[]): Family {
  const whole: Whole = {
    name,
    parts,
    get members() {
      return parts.flatMap((part) => part.members);
    },
  };
  return whole;
}

/** Called by the code that the build writes. The expression that happens to come first does not pay for `define`. */
export function deferFamily(entry: number, define: () => Family): Part {
  const listing = CATALOGUE[entry];
  const defined = lazy(() => withLimits(DEFAULT_LIMITS, define));
  const names = lazy(() => new Set(wordsOf(listing.names.toLowerCase())));
  return {
    name: listing.family,
    listing,
    lists: (name) => names().has(name),
    get members() {
      return defined().members;
    },
    get types() {
      return listing.hasTypes ? defined().types : undefined;
    },
  };
}
