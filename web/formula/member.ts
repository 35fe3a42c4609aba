// Methods and fields. A method is a library function whose first parameter is its receiver, and a static member has
// its class in its name.

import { INT } from "../engine/data-type.ts";
import { suggestion } from "../engine/nearest-name.ts";
import { lengthsOf } from "../wasm/arrays.ts";
import { countSelected, isPresent } from "../wasm/mask.ts";
import { RowError } from "../wasm/vector-math.ts";
import { convert, derived, type Expression, widensTo } from "./expression.ts";
import { STATIC_FIELDS } from "./java/fields.ts";
import type { LibraryFunction, Overload } from "./library/definition.ts";
import { LIBRARY_CONSTANTS } from "./library/library.ts";
import { TIME_METHODS } from "./library/time.ts";
import type { Site } from "./site.ts";

const METHODS: readonly LibraryFunction[] = [...TIME_METHODS];

function overloadsOf(name: string): Overload[] {
  return METHODS.filter((method) => method.name === name).flatMap((method) => method.overloads);
}

function resolve(name: string, overloads: readonly Overload[], args: readonly Expression[], site: Site): Expression {
  const fitting = overloads.find(
    ({ params }) =>
      params.length === args.length &&
      args.every((arg, index) => arg.withType !== undefined || widensTo(arg.type, params[index] ?? arg.type)),
  );
  if (fitting === undefined) site.fail(`${name} does not take (${args.map((arg) => arg.type.name).join(", ")}).`);
  return fitting.plan(
    args.map((arg, index) => convert(arg, fitting.params[index] ?? arg.type)),
    site,
  );
}

function required(receiver: Expression, name: string, site: Site): Expression {
  const checked = derived(receiver.type, [receiver], ([values]) => {
    if (countSelected(isPresent(values)) === values.count) return values;
    throw new RowError(`The value before .${name} is null.`);
  });
  return site.mayThrow(checked);
}

export function methodOf(receiver: Expression, name: string, args: readonly Expression[], site: Site): Expression {
  const overloads = overloadsOf(name).filter(({ params }) => params[0] === receiver.type);
  if (overloads.length === 0) site.fail(`${receiver.type.name} has no method "${name}".`);
  return resolve(name, overloads, [required(receiver, name, site), ...args], site);
}

export function fieldOf(receiver: Expression, name: string, site: Site): Expression {
  const { element } = receiver.type;
  if (element === undefined || name !== "length") site.fail(`${receiver.type.name} has no field "${name}".`);
  return derived(INT, [required(receiver, name, site)], ([arrays]) => lengthsOf(arrays, element.storage));
}

const STATIC_NAMES: readonly string[] = [...METHODS, ...STATIC_FIELDS, ...LIBRARY_CONSTANTS.values()]
  .map(({ name }) => name)
  .filter((name) => name.includes("."));

export function isClassName(name: string): boolean {
  return STATIC_NAMES.some((member) => member.startsWith(`${name}.`));
}

function refuseStatic(name: string, site: Site): never {
  return site.fail(`Unknown member "${name}".${suggestion(name, STATIC_NAMES)}`);
}

export function staticCallOf(name: string, args: readonly Expression[], site: Site): Expression {
  const overloads = overloadsOf(name);
  return overloads.length > 0 ? resolve(name, overloads, args, site) : refuseStatic(name, site);
}

/** A field that is no number, such as `Duration.ZERO`, is listed as a method without parameters. */
export function staticFieldOf(name: string, site: Site): Expression {
  const field = STATIC_FIELDS.find((other) => other.name === name) ?? LIBRARY_CONSTANTS.get(name);
  if (field !== undefined) return site.constant(field.type, field.value);
  return /\.[A-Z_]+$/.test(name) ? staticCallOf(name, [], site) : refuseStatic(name, site);
}
