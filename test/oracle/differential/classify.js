// Finds the row of the summary that a difference belongs in.
import { contains, mapChildren } from '../../support/generator/nodes.js';
import { ACCIDENTS } from './accidents.js';
import { KINDS } from './judge.js';
import { smallestSubCall } from './shrink.js';
import { suspectOf } from './suspect.js';

export const WANTS_CONSTANTS = 'the engine wants constants for variables, and then answers the same';

/** The rows that count against the target. */
export const COUNTED = Object.values(KINDS).filter((kind) => kind !== KINDS.engineRefuses);

async function rowOf(verdict, suspect, { agreesOnConstants }) {
  if (await agreesOnConstants(verdict)) return WANTS_CONSTANTS;
  for (const { title, kind, functions, holds } of ACCIDENTS) {
    if ([kind].flat().includes(verdict.kind) && (functions?.test(suspect.name) ?? true) && (await holds(suspect)))
      return title;
  }
  return verdict.kind;
}

/** Gives the verdict on the smallest call that differs, with its `row`. */
export async function classify(whole, tools) {
  const smallest = await smallestSubCall(whole, tools);
  const suspect = suspectOf(smallest, tools);
  const found = { ...smallest, row: await rowOf(smallest, suspect, tools) };
  const { tree, ...context } = whole.expression;
  if (COUNTED.includes(found.row) || suspect.tree === tree) return found;

  // An excused call must not hide a fault around it, so the rest is judged again with a variable of our value for it.
  const standIn = contains(tree, (node) => node === suspect.tree) && tools.catalog.toVariable(suspect.tree, context);
  if (!standIn) return found;
  const replaced = (node) => (node === suspect.tree ? standIn : mapChildren(node, replaced));
  const rest = await tools.judge({ tree: replaced(tree), ...context });
  const other = rest.kind && (await classify(rest, tools));
  return other && COUNTED.includes(other.row) ? other : found;
}
