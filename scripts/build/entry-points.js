/** The name of each file in dist/ that package.json exports, and its source. */
export const ENTRY_POINTS = {
  index: 'src/index.ts',
  core: 'src/core.ts',
  families: 'src/families.ts',
  jit: 'src/eval/jit/index.ts',
  codemirror: 'src/codemirror/index.ts',
};
