// A call on which the two sides differ, with the means to put variations of it to either.
import { runCase } from '../../support/cases.js';
import { isConstant, substitute, toCase } from '../../support/generator/nodes.js';
import { baseOf } from '../../support/generator/type-names.js';
import { constantOf, toVariableValue } from '../../support/generator/values.js';

const ARGUMENT_NAMES = ['a', 'b', 'c'];

export function suspectOf({ expression: { tree, ...context }, ours, theirs }, { library, catalog, engine, judge }) {
  const caseOf = (node) => toCase(library.format, { tree: node, ...context });
  const nameOf = (node) => catalog.find(node.name)?.name ?? '';
  const engineAnswer = (node) => engine.ask(caseOf(node));
  const engineText = async (node) => (await engineAnswer(node)).text;

  /** The tree of a template, in which `a`, `b` and `c` are the call's arguments and `it` is the given node. */
  function sql(template, it) {
    const named = ARGUMENT_NAMES.map((name, i) => [name, tree.args[i]]);
    return substitute(library.parse(template), new Map([...named, ['it', it]]));
  }

  /** Our value of a node in its place, and still a constant if it was one. */
  function pinned(node) {
    const variable = catalog.toVariable(node, context);
    return variable && isConstant(node) ? constantOf(variable.type, variable.value) : variable;
  }

  function compiles() {
    const { sql, variables = {}, ...options } = caseOf(tree);
    const types = Object.fromEntries(Object.entries(variables).map(([name, [type]]) => [name, type]));
    return library
      .check(sql, { ...options, variables: types })
      .diagnostics.every(({ severity }) => severity !== 'error');
  }

  return {
    tree,
    name: nameOf(tree),
    /** Each with its type, bare of Nullable and LowCardinality, and its value as a variable would have it. */
    args: tree.args.map((node) => {
      const { type = '', value } = catalog.tryOut(node, context);
      return { node, type: baseOf(type), value: toVariableValue(value) };
    }),
    ours,
    theirs,
    nameOf,
    sql,
    pinned,
    compiles,
    engineAnswer,
    engineText,
    ourText: (node) => runCase(library, caseOf(node)).text,
    /** The call with a template around each argument. */
    withEach: (template) => ({ ...tree, args: tree.args.map((node) => sql(template, node)) }),
    engineConfirms: async (node) => (await engineText(node)) === ours.text,
    async agreeOn(node) {
      const verdict = await judge({ tree: node, ...context });
      return !verdict.kind && !verdict.theirs.error;
    },
  };
}
