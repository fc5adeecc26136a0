// The call to write in place of an aggregate function, which needs rows.

const OVER_ONE =
  'count sum avg min max any anyLast median medianExact quantile quantiles quantileExact quantilesExact stddev ' +
  'stddevPop stddevSamp varPop varSamp skewPop skewSamp kurtPop kurtSamp entropy uniq uniqExact groupArray ' +
  'groupUniqArray groupConcat groupBitAnd groupBitOr groupBitXor';
const OVER_TWO = 'avgWeighted argMin argMax covarPop covarSamp corr simpleLinearRegression';
const SUFFIXES = ['', 'If', 'Distinct', 'Array', 'Map', 'OrNull', 'OrDefault'];

/** Gives nothing for a name that arrayReduce does not take. */
export function reduceSpellingOf(written: string, parameters?: string): string | undefined {
  const wanted = written.toLowerCase();
  for (const stem of `${OVER_ONE} ${OVER_TWO}`.split(' ')) {
    const suffix = SUFFIXES.find((candidate) => (stem + candidate).toLowerCase() === wanted);
    if (suffix === undefined) continue;
    const arrays = `xs${OVER_TWO.split(' ').includes(stem) ? ', ys' : ''}${suffix === 'If' ? ', conditions' : ''}`;
    const list = parameters ?? (stem.startsWith('quantile') ? '(0.9)' : '');
    return `Write arrayReduce('${stem}${suffix}${list}', ${arrays}) for an array.`;
  }
  return undefined;
}
