import { type Backend, walker } from '../eval/backend.js';
import type { Registry } from '../functions/framework/registry.js';
import { type Clock, DEFAULT_LIMITS, type Limits, systemClock } from '../runtime/limits.js';
import { DEFAULT_SETTINGS, type Settings } from '../runtime/settings.js';
import type { DataType, OutputOptions } from '../types/index.js';
import type { Dictionaries } from './dictionaries/functions.js';

/** Options after checking, with defaults filled in. Nothing in it is the caller's to change. */
export interface Config {
  readonly registry: Registry;
  readonly functions: ReadonlyMap<string, unknown>;
  readonly dictionaries: Dictionaries;
  readonly backend: Backend;
  /** The declarations as they were written, because another zone gives them another meaning. */
  readonly typeNames: ReadonlyMap<string, string> | undefined;
  readonly variables: ReadonlyMap<string, DataType> | undefined;
  readonly undeclared: 'error' | 'infer';
  readonly missing: 'error' | 'null';
  readonly lazy: boolean;
  readonly timezone: string;
  readonly clock: Clock;
  readonly seed: number | bigint | string | undefined;
  readonly settings: Settings;
  /** Those that the caller set. */
  readonly givenSettings: Partial<Settings>;
  readonly limits: Limits;
  readonly output: OutputOptions;
}

/** Whether an expression may read names that were not declared. */
export const takesAnyName = ({ variables, undeclared }: Config): boolean => !variables || undeclared === 'infer';

export const defaultConfig = (registry: Registry): Config => ({
  registry,
  functions: new Map(),
  dictionaries: new Map(),
  backend: walker,
  typeNames: undefined,
  variables: undefined,
  undeclared: 'error',
  missing: 'error',
  lazy: false,
  timezone: 'UTC',
  clock: systemClock,
  seed: undefined,
  settings: DEFAULT_SETTINGS,
  givenSettings: {},
  limits: DEFAULT_LIMITS,
  output: { int64: 'auto', decimal: 'string', date: 'string', string: 'string', timezone: 'UTC' },
});
