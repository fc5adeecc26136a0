import { type ILookaheadStrategy, LLkLookaheadStrategy } from 'chevrotain';
import { lazy } from '../algorithms/caches/lazy.js';

/** Works out how to choose at a place of the grammar when a text first gets there. Most texts reach few, or none. */
export function lookaheadOnDemand(): ILookaheadStrategy {
  const strategy = new LLkLookaheadStrategy();
  return {
    validate: () => [],
    buildLookaheadForAlternation(options) {
      const choose = lazy(() => strategy.buildLookaheadForAlternation(options));
      return function (this: unknown, alternatives) {
        return choose().call(this, alternatives);
      };
    },
    buildLookaheadForOptional(options) {
      const enters = lazy(() => strategy.buildLookaheadForOptional(options));
      return function (this: unknown) {
        return enters().call(this);
      };
    },
  };
}
