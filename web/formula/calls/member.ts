// Methods and fields. A method is a library function whose first parameter is its receiver, and a static member has
// its class in its name.

import { suggestion } from "../../engine/errors/nearest-name.ts";
import { type DataType, INT, OBJECT, TIME_TYPES } from "../../engine/types/data-type.ts";
import { nonNull } from "../evaluation/non-null.ts";
import type { Expression } from "../expression.ts";
import { CONVERSION_METHODS } from "../java/conversions.ts";
import { STATIC_FIELDS } from "../java/fields.ts";
import { LIST_METHODS, lengthOf } from "../java/lists.ts";
import { MATH_METHODS } from "../java/math.ts";
import { STRING_METHODS } from "../java/strings.ts";
import { type LibraryFunction, mergeByName, type Overload } from "../library/definition.ts";
import { LIBRARY_CONSTANTS, LIBRARY_FUNCTIONS } from "../library/library.ts";
import { TIME_METHODS } from "../library/time/methods.ts";
import type { Site } from "../site.ts";
import { callOf, resolveCall } from "./call.ts";
import { describeMismatch } from "./overload-resolution.ts";
import { plannedMethodOf } from "./planned-methods.ts";
import { scriptFieldOf, scriptMethodOf } from "./script-object.ts";

export const METHODS: ReadonlyMap<string, LibraryFunction> = mergeByName([
  ...TIME_METHODS,
  ...STRING_METHODS,
  ...LIST_METHODS,
  ...MATH_METHODS,
  ...CONVERSION_METHODS,
]);

const STATIC_NAMES: readonly string[] = [
  ...METHODS.keys(),
  ...STATIC_FIELDS.map(({ name }) => name),
  ...LIBRARY_CONSTANTS.keys(),
].filter((name) => name.includes("."));

/** The classes in which Deephaven keeps what formulas can also use by a plain name. */
const LIBRARY_CLASSES: ReadonlySet<string> = new Set(["DateTimeUtils", "QueryConstants"]);

function overloadsFor(type: DataType, name: string): Overload[] {
  return (METHODS.get(name)?.overloads ?? []).filter(({ signature: [receiver] }) => {
    if (receiver === undefined || name.includes(".")) return false;
    if ("admit" in receiver) return receiver.admit(type) !== undefined;
    return "listed" in receiver ? type.element !== undefined : receiver === type;
  });
}

function receiverOf(value: Expression, name: string, site: Site): Expression {
  // A whole column is never null, and a check would copy it.
  return value.elementAt === undefined ? nonNull(value, `The value before .${name} is null.`, site) : value;
}

export function methodOf(receiver: Expression, name: string, args: readonly Expression[], site: Site): Expression {
  const { type } = receiver;
  const planned = type === OBJECT ? plannedMethodOf(receiver, name, args, site) : undefined;
  if (planned !== undefined) return planned;
  const overloads = overloadsFor(type, name);
  if (overloads.length === 0) {
    if (type === OBJECT) return scriptMethodOf(receiver, name, args, site);
    const known = [...METHODS.keys()].filter((other) => overloadsFor(type, other).length > 0);
    site.fail(`${type.name} has no method "${name}".${suggestion(name, known)}`);
  }
  const all = [receiverOf(receiver, name, site), ...args];
  const plan = resolveCall(overloads, all, site);
  if (plan !== undefined) return plan;
  if (type === OBJECT) return scriptMethodOf(receiver, name, args, site);
  return site.fail(describeMismatch(name, overloads, all, 1));
}

export function fieldOf(receiver: Expression, name: string, site: Site): Expression {
  const { type } = receiver;
  if (type === OBJECT) return scriptFieldOf(receiver, name, site);
  if (type.element !== undefined && name === "length") return lengthOf(receiverOf(receiver, name, site), INT, site);
  const advice = overloadsFor(type, name).length > 0 ? ` It is a method: ${name}().` : "";
  return site.fail(`${type.name} has no field "${name}".${advice}`);
}

export function isClassName(name: string): boolean {
  if (LIBRARY_CLASSES.has(name) || TIME_TYPES.some((type) => type.name === name)) return true;
  return STATIC_NAMES.some((member) => member.startsWith(`${name}.`));
}

function refuseStatic(name: string, site: Site): never {
  const [owner, member = ""] = name.split(".");
  // `Instant.now` is `now`, and `LocalDate.parse` is `parseLocalDate`.
  const builtIn = [member, member + owner].find((candidate) => LIBRARY_FUNCTIONS.has(candidate));
  const advice = builtIn === undefined ? suggestion(name, STATIC_NAMES) : ` Use the function ${builtIn}.`;
  return site.fail(`Unknown member "${name}".${advice}`);
}

export function staticCallOf(owner: string, member: string, args: readonly Expression[], site: Site): Expression {
  if (LIBRARY_CLASSES.has(owner)) return callOf(member, args, site);
  const name = `${owner}.${member}`;
  const { overloads } = METHODS.get(name) ?? refuseStatic(name, site);
  return resolveCall(overloads, args, site) ?? site.fail(describeMismatch(name, overloads, args));
}

/** A field that is no number, such as `Duration.ZERO`, is listed as a method without parameters. */
export function staticFieldOf(owner: string, member: string, site: Site): Expression {
  const name = `${owner}.${member}`;
  const field =
    STATIC_FIELDS.find((other) => other.name === name) ??
    LIBRARY_CONSTANTS.get(LIBRARY_CLASSES.has(owner) ? member : name);
  if (field !== undefined) return site.constant(field.type, field.value);
  return /^[A-Z_]+$/.test(member) && METHODS.has(name)
    ? staticCallOf(owner, member, [], site)
    : refuseStatic(name, site);
}
