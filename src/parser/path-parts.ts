// The parts of a dotted name that reach into a JSON value. ClickHouse keeps each as a mark and a name in backticks.

/** `:` picks the values of one type, `^` the object under a path, and `@` the value or else the object. */
export type PathMark = ':' | '^' | '@';

export const markedPart = (mark: PathMark, name: string): string => `${mark}\`${name.replace(/[\\`]/g, '\\$&')}\``;

/** What `a[]` and `a[][]` stand for. */
export const arrayOfObjects = (dimensions: number): string =>
  `${'Array('.repeat(dimensions)}JSON${')'.repeat(dimensions)}`;

const MARKED = /^([:^@])`((?:[^\\`]|\\[\\`])*)`(?:\.|$)/;

/** The marked part that a path starts with, and the path after it. */
export function readMarkedPart(path: string): { mark: PathMark; name: string; rest: string } | undefined {
  const found = MARKED.exec(path);
  if (!found) return undefined;
  return { mark: found[1] as PathMark, name: found[2].replace(/\\(.)/g, '$1'), rest: path.slice(found[0].length) };
}
