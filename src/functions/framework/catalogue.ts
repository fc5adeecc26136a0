import type { BareKind } from './define.js';

/** What a family, or a part of one, holds. */
export interface Listing {
  readonly family: string;
  /** The names and aliases of its functions, with spaces between. */
  readonly names: string;
  /** Likewise, the functions of other families that it overloads. */
  readonly overloads: string;
  readonly hasTypes: boolean;
  readonly bareNames: Readonly<Record<string, BareKind>>;
}

/** Filled in by the build (`scripts/build/defer-families.js`), so that it can never be out of date. */
export const CATALOGUE: readonly Listing[] = [];
