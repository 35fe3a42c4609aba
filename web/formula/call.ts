import { suggestion } from "../engine/nearest-name.ts";
import { convert, type Expression, widensTo } from "./expression.ts";
import type { Overload } from "./library/definition.ts";
import { LIBRARY_FUNCTIONS } from "./library/library.ts";
import type { Site } from "./site.ts";
import { type UserFunction, userCall } from "./user-function.ts";

function fits({ params }: Overload, args: readonly Expression[]): boolean {
  if (params.length !== args.length) return false;
  return params.every((param, index) => {
    const arg = args[index] as Expression;
    return arg.withType !== undefined || widensTo(arg.type, param);
  });
}

/** A call of a built-in function whose parameters fit, or else of the script's function of that name. */
export function callOf(name: string, args: readonly Expression[], site: Site): Expression {
  const overloads = LIBRARY_FUNCTIONS.get(name)?.overloads ?? [];
  const fitting = overloads.find((overload) => fits(overload, args));
  if (fitting !== undefined) {
    const converted = fitting.params.map((param, index) => convert(args[index] as Expression, param));
    return fitting.plan(converted, site);
  }

  const { scope } = site.context.engine;
  const callee = scope.get(name);
  if (typeof callee === "function") return userCall(name, callee as UserFunction, args, site);
  if (overloads.length > 0) {
    const wanted = overloads.map(({ params }) => `(${params.map((param) => param.name).join(", ")})`).join(" or ");
    site.fail(`${name} takes ${wanted}, but was given (${args.map((arg) => arg.type.name).join(", ")}).`);
  }
  const known = [
    ...LIBRARY_FUNCTIONS.keys(),
    ...scope.names().filter((other) => typeof scope.get(other) === "function"),
  ];
  return site.fail(`Unknown function "${name}".${suggestion(name, known)}`);
}
