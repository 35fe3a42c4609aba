import { suggestion } from "../../engine/errors/nearest-name.ts";
import type { Expression } from "../expression.ts";
import { describeParameters, type Overload } from "../library/definition.ts";
import { LIBRARY_FUNCTIONS } from "../library/library.ts";
import type { Site } from "../site.ts";
import { sqlAdvice } from "../syntax/sql-habits.ts";
import { closestOverload } from "./overload-resolution.ts";
import { type UserFunction, userCall } from "./user-function.ts";

/** Plans a call of the overload that fits most closely, if any fits. A method's receiver is its first argument. */
export function resolveCall(
  overloads: readonly Overload[],
  args: readonly Expression[],
  site: Site,
): Expression | undefined {
  return closestOverload(overloads, args)?.(site);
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

/** A call of a built-in function whose parameters fit, or else of the script's function of that name. */
export function callOf(name: string, args: readonly Expression[], site: Site): Expression {
  const overloads = LIBRARY_FUNCTIONS.get(name)?.overloads ?? [];
  const { scope } = site.context.engine;
  const callee = scope.get(name);
  const outranking = typeof callee === "function" ? overloads.filter((each) => !each.yieldsToScript) : overloads;
  const builtIn = resolveCall(outranking, args, site);
  if (builtIn !== undefined) return builtIn;
  if (typeof callee === "function") return userCall(name, callee as UserFunction, args, site);
  if (overloads.length > 0) {
    const twinFits = closestOverload(LIBRARY_FUNCTIONS.get(`${name}Obj`)?.overloads ?? [], args) !== undefined;
    site.fail(describeMismatch(name, overloads, args) + (twinFits ? ` Use ${name}Obj.` : ""));
  }
  const known = [
    ...LIBRARY_FUNCTIONS.keys(),
    ...scope.names().filter((other) => typeof scope.get(other) === "function"),
  ];
  return site.fail(`Unknown function "${name}".${sqlAdvice(name) || suggestion(name, known)}${scope.note}`);
}
