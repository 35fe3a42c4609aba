import { suggestion } from "../../engine/errors/nearest-name.ts";
import type { Expression } from "../expression.ts";
import type { Overload } from "../library/definition.ts";
import { LIBRARY_FUNCTIONS } from "../library/library.ts";
import type { Site } from "../site.ts";
import { sqlAdvice } from "../syntax/sql-habits.ts";
import { CALL_PLANNERS } from "./guest-calls.ts";
import { closestOverload, describeMismatch } from "./overload-resolution.ts";
import { type UserFunction, userCall } from "./user-function.ts";

/** Plans a call of the overload that fits most closely, if any fits. A method's receiver is its first argument. */
export function resolveCall(
  overloads: readonly Overload[],
  args: readonly Expression[],
  site: Site,
): Expression | undefined {
  return closestOverload(overloads, args)?.(site);
}

/** The built-in overloads of a name that a call may take, given the script's functions. */
export function outrankingOverloads(name: string, site: Site): readonly Overload[] {
  const overloads = LIBRARY_FUNCTIONS.get(name)?.overloads ?? [];
  const isScripted = typeof site.context.engine.scope.get(name) === "function";
  return isScripted ? overloads.filter((each) => !each.yieldsToScript) : overloads;
}

/** A call of a built-in function whose parameters fit, or else of the script's function of that name. */
export function callOf(name: string, args: readonly Expression[], site: Site): Expression {
  const overloads = LIBRARY_FUNCTIONS.get(name)?.overloads ?? [];
  const { scope } = site.context.engine;
  const callee = scope.get(name);
  const builtIn = resolveCall(outrankingOverloads(name, site), args, site);
  if (builtIn !== undefined) return builtIn;
  if (typeof callee === "function") {
    return CALL_PLANNERS.get(callee)?.(name, args, site) ?? userCall(name, callee as UserFunction, args, site);
  }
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
