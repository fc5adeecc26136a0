// What the generator learns from the library: its functions, and the types and values of expressions.
import { contains, toCase, variable } from './nodes.js';
import { CONTAINER_TYPES, hasValues, OPEN_TYPES, SCALAR_TYPES, toVariableValue } from './values.js';

/** Keeps trial runs short. */
const TRIAL_OPTIONS = { limits: { maxCost: 2e6 }, output: { int64: 'bigint' } };

/** `accepts` takes the library's own type objects, which only a function being bound can get at. */
function typeObjectsOf(library, names) {
  let types;
  const bind = (_, call) => {
    types = names.map((name) => call.parseType(name));
    return call.constant(types[0], types[0].defaultValue);
  };
  const families = [{ name: 'probe', members: [{ name: 'probe', parameters: [], bind }] }];
  library.createEnvironment({ families }).compile('probe()');
  return types;
}

function readsClock(library, { name, example, parameters }) {
  let wasRead = false;
  const now = () => {
    wasRead = true;
    return new Date();
  };
  library.compile(parameters.every(({ isOptional }) => isOptional) ? `${name}()` : example, { now }).evaluate();
  return wasRead;
}

export function createCatalog(library, families, isWanted) {
  const functions = [];
  const leftOut = [];
  const byName = new Map();
  for (const family of Object.values(families).filter(({ name }) => name !== 'everyday')) {
    for (const definition of family.members.filter((member) => !member.of)) {
      const { name, aliases = [], anyCaseAliases = [], isRandom, folds } = definition;
      const isVolatile = isRandom || definition.readsClock || (folds === false && readsClock(library, definition));
      const entry = { ...definition, family: family.name, isVolatile, otherNames: [...aliases, ...anyCaseAliases] };
      (isWanted(name) ? functions : leftOut).push(entry);
      for (const spelling of [name, ...entry.otherNames]) {
        byName.set(spelling, entry);
        if (!byName.has(spelling.toLowerCase())) byName.set(spelling.toLowerCase(), entry);
      }
    }
  }
  const find = (name) => byName.get(name) ?? byName.get(name?.toLowerCase());
  const typeNames = [...SCALAR_TYPES, ...CONTAINER_TYPES, ...OPEN_TYPES];
  const typeObjects = typeObjectsOf(library, typeNames);

  /** Gives `{ type, value }`, `{ error }` or `{ crashed }`. `scope` holds the lambda parameters around it. */
  function tryOut(tree, { scope = [], ...context } = {}) {
    const { sql, variables = {} } = toCase(library.format, { tree });
    const types = Object.fromEntries(scope.map(({ name, type }) => [name, type]));
    const values = {};
    for (const [name, pair] of Object.entries(variables)) [types[name], values[name]] = pair;
    try {
      const { type, evaluate } = library.compile(sql, { ...TRIAL_OPTIONS, ...context, variables: types });
      return { type, value: scope.length === 0 ? evaluate(values) : undefined };
    } catch (error) {
      return error instanceof library.ExpressionError ? { error: error.code } : { crashed: true };
    }
  }

  return {
    functions,
    leftOut,
    find,
    tryOut,
    typesFor: (parameter) => typeNames.filter((_, i) => parameter.accepts(typeObjects[i])),
    /** Whether its value comes from chance or the clock. */
    isVolatile: (tree) => contains(tree, (node) => node.kind === 'call' && Boolean(find(node.name)?.isVolatile)),
    /** A variable with the type and value of a closed expression, where there can be one. */
    toVariable(tree, context) {
      const { type, value } = tryOut(tree, context);
      // Reading such a value again would change its type.
      return type && hasValues(type) && !/Dynamic|Variant/.test(type)
        ? variable(type, toVariableValue(value))
        : undefined;
    },
  };
}
