// The members of a script's own objects. Nothing is known of their types, so each use is like a call of a user's function.

import { describeValue } from "../../engine/errors/describe-value.ts";
import { suggestion } from "../../engine/errors/nearest-name.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import type { Expression } from "../expression.ts";
import type { Site } from "../site.ts";
import { memberPlannerOf } from "./guest-calls.ts";
import { userCall } from "./user-function.ts";

/** These lead to `Function`, by which a formula could have text evaluated. */
const HIDDEN = /^(constructor|prototype|__\w+__)$/;

/** What a Java method is called on a Set, a Map, an array or a string. */
const JAVASCRIPT_NAMES: ReadonlyMap<string, readonly string[]> = new Map([
  ["contains", ["has", "includes"]],
  ["containsKey", ["has"]],
  ["size", ["length"]],
  ["get", ["at"]],
]);

function propertyOf(target: unknown, name: string): unknown {
  if (target === null) throw new TypeError("the object is null.");
  return HIDDEN.test(name) ? undefined : (target as Record<string, unknown>)[name];
}

function memberOf(target: unknown, name: string): unknown {
  return [name, ...(JAVASCRIPT_NAMES.get(name) ?? [])]
    .map((candidate) => propertyOf(target, candidate))
    .find((member) => member !== undefined);
}

function describeAbsence(target: unknown, name: string): string {
  const own = Object(target) as object;
  const names = [own, Object.getPrototypeOf(own) ?? {}].flatMap((holder) => Object.getOwnPropertyNames(holder));
  return `There is no "${name}" in ${describeValue(target)}.${suggestion(name, names)}`;
}

/** A variable's object is at hand, so a name that it lacks is refused at once. */
function checkMember({ constant }: Expression, name: string, site: Site): void {
  if (!constant) return;
  const target = site.context.wasm.pool.value(constant as PoolCode);
  if (!(name in Object(target)) && memberOf(target, name) === undefined) site.fail(describeAbsence(target, name));
}

export function scriptFieldOf(receiver: Expression, name: string, site: Site): Expression {
  const guest = memberPlannerOf(site);
  if (guest !== undefined) return guest("field", name, [receiver], site);
  checkMember(receiver, name, site);
  return userCall(`.${name}`, (target) => propertyOf(target, name), [receiver], site);
}

export function scriptElementOf(receiver: Expression, key: Expression, site: Site): Expression {
  const guest = memberPlannerOf(site);
  if (guest !== undefined) return guest("element", "", [receiver, key], site);
  return userCall("[]", (target, name) => propertyOf(target, String(name)), [receiver, key], site);
}

export function scriptMethodOf(
  receiver: Expression,
  name: string,
  args: readonly Expression[],
  site: Site,
): Expression {
  const guest = memberPlannerOf(site);
  if (guest !== undefined) return guest("method", name, [receiver, ...args], site);
  checkMember(receiver, name, site);
  const call = (target: unknown, ...values: unknown[]): unknown => {
    const member = memberOf(target, name);
    // JavaScript's at takes no bigint, which a large long is.
    const isAt = member === Array.prototype.at || member === String.prototype.at;
    if (typeof member === "function") return Reflect.apply(member, target, isAt ? values.map(Number) : values);
    // Java's length() and size() are properties here.
    if (member !== undefined && values.length === 0) return member;
    throw new TypeError(describeAbsence(target, name));
  };
  return userCall(`.${name}`, call, [receiver, ...args], site);
}
