// Builds one expression by varying the arguments of seeds.
import { mutate } from './mutations.js';
import { call, identifier, isConstant, NULL, text, variable } from './nodes.js';
import { slotOf } from './seeds.js';
import { baseOf, isContainer, isText, kindOf, splitType } from './type-names.js';
import { constantOf, hasValues, valueFor } from './values.js';

const NESTED_FROM_CORE = 0.8;
const NESTED_REFUSALS_KEPT = 0.03;

/** The parameter that each of `count` arguments goes to, if optional ones are filled from the left. */
function parametersByPosition(parameters, count, hasLambda) {
  const present = parameters.filter(({ isLambda }) => hasLambda || !isLambda);
  const fewest = (parameter) => parameter.minimumCount ?? (parameter.isOptional && !parameter.isLambda ? 0 : 1);
  let spare = Math.max(0, count - present.reduce((sum, parameter) => sum + fewest(parameter), 0));
  return present.flatMap((parameter) => {
    const more = Math.min(spare, parameter.minimumCount === undefined ? 1 - fewest(parameter) : spare);
    spare -= more;
    return Array(fewest(parameter) + more).fill(parameter);
  });
}

/**
 * A `place` says where a node goes: `depth`, the levels of calls still allowed; `scope`, the lambda parameters in
 * sight; `isConstant`, whether variables are ruled out.
 */
export class Builder {
  #variables = [];

  constructor({ catalog, seedsOf, producers, variableSlotsOf }, random, context) {
    Object.assign(this, { catalog, seedsOf, producers, variableSlotsOf, random, context });
  }

  /** A call like the seed. */
  vary(entry, seed, place) {
    const { random } = this;
    const { args } = seed.tree;
    const parameters = parametersByPosition(entry.parameters, args.length, args[0]?.kind === 'lambda');
    const retyped = random.chance(0.12) ? this.#retypeAlike(seed, parameters) : [];
    const varied = args.map((node, position) => {
      if (node.kind === 'lambda') return node;
      const type = seed.argumentTypes[position];
      const inner = this.#placeFor(entry, parameters[position], slotOf(position, type), place);
      if (retyped[position] && !inner.isFixed) return this.#leaf(retyped[position], inner);
      return type ? this.#argument({ entry, position, parameter: parameters[position], node, type }, inner) : node;
    });
    if (args[0]?.kind === 'lambda') varied[0] = this.#lambda(entry, args[0], varied.slice(1), place);
    const last = parameters[args.length - 1];
    if (last?.minimumCount !== undefined && random.chance(0.1)) varied.push(mutate(random, varied.at(-1)));
    else if (last?.isOptional && random.chance(0.1)) varied.pop();
    return call(this.#spelling(entry), ...varied);
  }

  /** A call made from the declaration, which reaches optional arguments and types that no seed has. */
  declared(entry, place) {
    const { random } = this;
    const count = random.between(0, entry.parameters.length + 1);
    const args = parametersByPosition(entry.parameters, count, false).map((parameter, position) => {
      const type = random.pick(this.catalog.typesFor(parameter)) ?? 'String';
      const inner = this.#placeFor(entry, parameter, slotOf(position, type), place);
      const known = (inner.isFixed || isText(type)) && this.#fromOtherSeed(entry, position, type);
      return known ? this.#dress(known, type, inner) : this.#leaf(type, inner);
    });
    return call(this.#spelling(entry), ...args);
  }

  #spelling({ name, otherNames }) {
    return otherNames.length > 0 && this.random.chance(0.1) ? this.random.pick(otherNames) : name;
  }

  #placeFor(entry, parameter, slot, { depth, scope, isConstant }) {
    const isFixed = Boolean(parameter?.isConstant) || !this.variableSlotsOf(entry).has(slot);
    return { depth: isFixed ? 0 : depth - 1, scope, isConstant: isConstant || isFixed, isFixed };
  }

  /** One new type for all the arguments that are of one kind, since many functions want them to match. */
  #retypeAlike({ argumentTypes }, parameters) {
    const chosen = this.random.below(argumentTypes.length);
    if (!argumentTypes[chosen] || !parameters[chosen]) return [];
    const type = this.random.pick(this.catalog.typesFor(parameters[chosen]));
    return argumentTypes.map((old) => (old && kindOf(old) === kindOf(argumentTypes[chosen]) ? type : undefined));
  }

  #argument({ entry, position, parameter, node, type }, place) {
    const { random } = this;
    // Fresh text seldom means anything to a function, while a fresh number does.
    const freshness = place.isFixed ? 0.1 : isText(type) ? 0.4 : 1;
    const seeded = (seed) =>
      seed && (!place.isConstant || isConstant(seed)) ? this.#dress(seed, type, place) : undefined;
    const otherType = (test) => {
      const other = parameter && random.pick(this.catalog.typesFor(parameter).filter(test));
      return other && this.#leaf(other, place);
    };
    const made = random.attempt([
      [place.isConstant ? 0 : 80, () => this.#parameterLike(type, place)],
      [place.isConstant ? 0 : 5, () => random.pick(this.#variables.filter((old) => kindOf(old.type) === kindOf(type)))],
      [22, () => seeded(node)],
      [12, () => seeded(this.#fromOtherSeed(entry, position, type))],
      [place.isFixed ? 6 : 14, () => seeded(mutate(random, node))],
      [16 * freshness, () => (hasValues(type) ? this.#leaf(baseOf(type), place) : undefined)],
      [10 * freshness, () => otherType((other) => kindOf(other) === kindOf(type))],
      [8 * freshness, () => otherType(() => true)],
      [place.depth > 0 ? 45 * freshness : 0, () => this.#nested(type, place)],
      [freshness, () => NULL],
      [place.isFixed ? 0 : 1, () => this.#held(seeded(node), type)],
    ]);
    return made ?? node;
  }

  /** The same value in a Dynamic or a Variant, which nearly any function takes. */
  #held(node, type) {
    const holder = this.random.chance(0.7) ? 'Dynamic' : `Variant(${baseOf(type)})`;
    return node && call('CAST', node, text(holder));
  }

  #parameterLike(type, { scope }) {
    const found = this.random.pick(scope.filter((parameter) => kindOf(parameter.type) === kindOf(type)));
    return found && identifier(found.name);
  }

  #fromOtherSeed(entry, position, type) {
    for (let tries = 0; tries < 4; tries++) {
      const seed = this.random.pick(this.seedsOf(entry));
      const other = seed?.argumentTypes[position];
      if (other && kindOf(other) === kindOf(type)) return seed.tree.args[position];
    }
  }

  /** Now and then in Nullable or LowCardinality. */
  #wrapped(type) {
    const { random } = this;
    if (isContainer(type) || baseOf(type) !== type || /^(Dynamic|Variant|JSON)/.test(type)) return type;
    const inner = random.chance(0.12) ? `Nullable(${type})` : type;
    const isLow = !/^(Decimal|Enum|DateTime64|Time64)/.test(type) && random.chance(isText(type) ? 0.1 : 0.03);
    return isLow ? `LowCardinality(${inner})` : inner;
  }

  #variable(type, value) {
    this.#variables.push(variable(type, value));
    return this.#variables.at(-1);
  }

  #leaf(base, place) {
    const type = place.isFixed ? base : this.#wrapped(base);
    const value = valueFor(this.random, type);
    return !place.isConstant && this.random.chance(0.6) ? this.#variable(type, value) : constantOf(type, value);
  }

  /** The same value, as it is or as a variable. */
  #dress(node, type, place) {
    const { random } = this;
    if (place.isFixed) return node;
    if (place.isConstant || random.chance(0.45)) {
      const wraps = !isContainer(type) && random.chance(0.06);
      return wraps ? call(random.pick(['toNullable', 'toNullable', 'toLowCardinality']), node) : node;
    }
    const lifted = this.catalog.toVariable(node, this.context);
    if (!lifted) return call('materialize', node);
    const wrapped = this.#wrapped(lifted.type);
    return this.#variable(
      wrapped,
      wrapped !== lifted.type && wrapped.includes('Nullable') && random.chance(0.25) ? null : lifted.value,
    );
  }

  /** A call that gives this kind of type. */
  #nested(type, place) {
    const { random } = this;
    const { core = [], others = [] } = this.producers.get(kindOf(type)) ?? {};
    for (let tries = 0; tries < 3; tries++) {
      const producer = random.pick(random.chance(NESTED_FROM_CORE) && core.length > 0 ? core : others);
      if (!producer) continue;
      const tree = this.vary(producer.entry, random.pick(producer.seeds), place);
      const { type: given, crashed } = this.catalog.tryOut(tree, { ...this.context, scope: place.scope });
      if (given ? kindOf(given) === kindOf(type) : crashed || random.chance(NESTED_REFUSALS_KEPT)) return tree;
    }
  }

  #lambda(entry, lambda, args, place) {
    const types = args.map((node) => this.catalog.tryOut(node, { ...this.context, scope: place.scope }).type ?? '');
    const elements = types.flatMap((type) => (/^(Array|Map)\(/.test(type) ? splitType(type).parts : []));
    if (entry.elements === 'folded') elements.unshift(types.at(-1));
    if (this.random.chance(0.35) || elements.length < lambda.parameters.length) return lambda;
    const own = lambda.parameters.map((name, i) => ({ name, type: elements[i] }));
    const scope = [...place.scope.filter(({ name }) => !lambda.parameters.includes(name)), ...own];
    const { type } = this.catalog.tryOut(lambda.body, { ...this.context, scope });
    const wanted = !type || this.random.chance(0.2) ? this.random.pick(own).type : type;
    const body = this.#nested(wanted, { ...place, depth: Math.max(1, place.depth - 1), scope });
    return body ? { ...lambda, body } : lambda;
  }
}
