import type { EnvironmentOptions } from './api/options.js';
import { buildEnvironment, type Environment } from './environment.js';
import { core } from './functions/core/index.js';

export type * from './public-types.js';
export { ExpressionError } from './runtime/expression-error.js';

/** An environment with the core functions, and those of the `families` option. */
export const createEnvironment = (options?: EnvironmentOptions): Environment => buildEnvironment([core], options);
