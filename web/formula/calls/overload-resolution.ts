// Chooses among a function's overloads. Each argument costs more the further it is from its parameter, and the
// cheapest overload wins.

import { arrayOf, type DataType, DOUBLE, LONG, NUMERIC_TYPES } from "../../engine/types/data-type.ts";
import { nullCellOf } from "../../wasm/vector/storage.ts";
import { convertElements, looseArray } from "../evaluation/list-expression.ts";
import { constantOf, convert, type Expression, isNumeric, widensTo } from "../expression.ts";
import { describeParameters, type Overload } from "../library/definition.ts";
import type { Parameter, SingleParameter, TypeVariable } from "../library/parameters.ts";
import { promote } from "../operator/operands.ts";
import type { Site } from "../site.ts";

const LIST_VARIABLE_COST = 1;
const VARIABLE_COST = 2;
const UNTYPED_COST = 3;
const WIDENING_STEP_COST = 16;
const LOOSE_COST = 1024;

/** An argument, and what it or (for a list) its elements must become. */
interface Slot {
  readonly arg: Expression;
  readonly wanted: DataType | TypeVariable;
  readonly isList: boolean;
}

type Bindings = ReadonlyMap<TypeVariable, DataType | undefined>;

interface Match {
  readonly cost: number;
  readonly plan: (site: Site) => Expression;
}

function slotOf(param: SingleParameter, arg: Expression): Slot {
  return "listed" in param ? { arg, wanted: param.listed, isList: true } : { arg, wanted: param, isList: false };
}

function isListLike(arg: Expression): boolean {
  return arg.withType !== undefined || arg.type.element !== undefined;
}

/** The type that a slot has now, or undefined for an argument that takes any. */
function givenType({ arg, isList }: Slot): DataType | undefined {
  if (arg.withType !== undefined) return undefined;
  return isList ? arg.type.element : arg.type;
}

function areListsAlike(a: DataType, b: DataType): boolean {
  return a.element !== undefined && a.element === b.element;
}

function meet(a: DataType | undefined, b: DataType): DataType | undefined {
  if (a === undefined || widensTo(b, a)) return a;
  if (widensTo(a, b)) return b;
  if (areListsAlike(a, b)) return arrayOf(a.element as DataType);
  return isNumeric(a) && isNumeric(b) ? promote(a, b) : undefined;
}

function bind(variable: TypeVariable, slots: readonly Slot[]): DataType | undefined {
  const [first, ...others] = slots.map(givenType).filter((type) => type !== undefined);
  if (first === undefined) return variable.fallback;
  const met = others.reduce(meet, first);
  if (met === undefined) return undefined;
  // Beside numbers, a user's function gives a double, as it does in arithmetic.
  const hasCall = slots.some(({ arg }) => arg.withType !== undefined && arg.constant === undefined);
  return (hasCall && isNumeric(met) ? variable.admit(DOUBLE) : undefined) ?? variable.admit(met);
}

/** The type that each shared variable stands for. It is bound once, since a call may have thousands of arguments. */
function bindingsOf(slots: readonly Slot[]): Bindings {
  const variables = [...new Set(slots.map(({ wanted }) => wanted))].filter((wanted) => "admit" in wanted);
  const slotsOf = (variable: TypeVariable): Slot[] => slots.filter(({ wanted }) => wanted === variable);
  return new Map(variables.map((variable) => [variable, bind(variable, slotsOf(variable))]));
}

function targetOf(slot: Slot, bindings: Bindings): DataType | undefined {
  const { wanted } = slot;
  if (slot.isList && !isListLike(slot.arg)) return undefined;
  if ("admit" in wanted) return wanted.isIndependent ? bind(wanted, [slot]) : bindings.get(wanted);
  const given = givenType(slot);
  return given === undefined || widensTo(given, wanted) || areListsAlike(given, wanted) ? wanted : undefined;
}

function costOf(slot: Slot, target: DataType): number {
  const given = givenType(slot);
  const isExact = given === undefined ? target === DOUBLE : given === target || areListsAlike(given, target);
  if ("admit" in slot.wanted) return (slot.isList ? LIST_VARIABLE_COST : VARIABLE_COST) + Number(!isExact);
  if (isExact) return 0;
  if (given === undefined) return UNTYPED_COST;
  // A char is last among the numeric types, but widens as a short does.
  const rank = (type: DataType): number => (NUMERIC_TYPES.indexOf(type) + 1) % NUMERIC_TYPES.length;
  return WIDENING_STEP_COST * (isNumeric(target) ? rank(target) - rank(given) : NUMERIC_TYPES.length);
}

/** A constant stays one, so that a plan can see, say, that a divisor is not 0. */
function widen(arg: Expression, type: DataType): Expression {
  const { constant } = arg;
  const isNumber = constant !== undefined && isNumeric(arg.type) && constant !== nullCellOf(arg.type.storage);
  if (isNumber && type === LONG) return constantOf(type, BigInt(constant));
  if (isNumber && type === DOUBLE) return constantOf(type, Number(constant));
  return convert(arg, type);
}

function converted({ arg, isList }: Slot, target: DataType, site: Site): Expression {
  if (arg.withType !== undefined) return arg.withType(isList ? arrayOf(target) : target);
  if (isList) return convertElements(arg, target, site);
  return areListsAlike(arg.type, target) ? arg : widen(arg, target);
}

/** What each argument from the last parameter on must be, if that parameter takes several. */
function spreadOf(last: Parameter | undefined, rest: readonly Expression[]): SingleParameter | undefined {
  if (last === undefined) return undefined;
  if ("repeated" in last) return last.repeated;
  const isOneList = rest.length === 1 && rest.every(isListLike);
  return "listed" in last && last.takesLoose && rest.length > 0 && !isOneList ? last.listed : undefined;
}

function match({ signature: params, plan }: Overload, args: readonly Expression[]): Match | undefined {
  const last = params.at(-1);
  const fixed = params.length - 1;
  const spread = spreadOf(last, args.slice(fixed));
  if (spread === undefined ? args.length !== params.length : args.length < fixed) return undefined;

  const slots = args.map((arg, index) =>
    slotOf(spread !== undefined && index >= fixed ? spread : (params[index] as SingleParameter), arg),
  );
  const bindings = bindingsOf(slots);
  const targets = slots.map((slot) => targetOf(slot, bindings));
  if (!targets.every((target) => target !== undefined)) return undefined;
  const costs = slots.map((slot, index) => costOf(slot, targets[index] as DataType));
  return {
    cost: costs.reduce((total, cost) => total + cost, spread === undefined ? 0 : LOOSE_COST),
    plan: (site: Site): Expression => {
      const values = slots.map((slot, index) => converted(slot, targets[index] as DataType, site));
      if (spread === undefined || "repeated" in (last as Parameter)) return plan(values, site);
      return plan([...values.slice(0, fixed), looseArray(targets[fixed] as DataType, values.slice(fixed))], site);
    },
  };
}

/** The planner of the overload that fits most closely, if any fits. */
export function closestOverload(
  overloads: readonly Overload[],
  args: readonly Expression[],
): Match["plan"] | undefined {
  const matches = overloads.map((overload) => match(overload, args)).filter((found) => found !== undefined);
  return matches.sort((a, b) => a.cost - b.cost)[0]?.plan;
}

/** Those that pass the test, or all if none does. */
function preferring(overloads: readonly Overload[], test: (overload: Overload) => boolean): readonly Overload[] {
  return overloads.some(test) ? overloads.filter(test) : overloads;
}

/** Says that no overload fits. A method's receiver is left out with `skipped`. */
export function describeMismatch(
  name: string,
  overloads: readonly Overload[],
  args: readonly Expression[],
  skipped: number = 0,
): string {
  const ofSameStart = preferring(overloads, ({ signature: [first] }) => first !== undefined && first === args[0]?.type);
  const nearest = preferring(ofSameStart, ({ signature }) => signature.length === args.length);
  const wanted = new Set(nearest.map((overload) => describeParameters(overload, skipped)));
  const given = args.slice(skipped).map((arg) => arg.type.name);
  return `${name} takes ${[...wanted].join(" or ")}, but was given (${given.join(", ")}).`;
}
