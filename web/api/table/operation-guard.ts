// Makes each table operation ask the current execution context whether it is allowed, name the tables that it makes,
// and pass attributes on to them.

import type { Engine } from "../../engine/engine.ts";
import type { Ambient } from "../../engine/scopes/ambient.ts";
import { checkAllowed } from "../../engine/scopes/execution-context.ts";
import { checkNoSurplusOptions } from "../arguments/surplus-options.ts";
import { passOnAttributes } from "../attributes/survival.ts";
import { isTable, nodeOf } from "./table-handle.ts";

const MOST_ARGUMENTS_SHOWN = 6;
const LONGEST_ARGUMENT = 100;

type Operation = (this: unknown, ...args: unknown[]) => unknown;

/** The methods of a table that make no other. Any other is an operation. */
const READERS: readonly string[] = [
  "isEmpty",
  "numColumns",
  "hasColumns",
  "getDefinition",
  "getAttribute",
  "getAttributes",
  "getAttributeKeys",
  "hasAttribute",
  "setAttribute",
  "getColumnSource",
  "awaitUpdate",
  "isFlat",
  "isRefreshing",
  "isBlink",
  "toColumns",
  "toRows",
  "toCsv",
  "toJson",
  "toArrow",
  "toParquet",
  "toString",
];

export function operationsOf(prototype: object): string[] {
  return Object.entries(Object.getOwnPropertyDescriptors(prototype))
    .filter(([name, { value }]) => typeof value === "function" && name !== "constructor" && !READERS.includes(name))
    .map(([name]) => name);
}

/** The operation under way. It may be written in terms of its table's other operations, which need no permission. */
let running: { readonly receiver: unknown; readonly ambient: Ambient } | undefined;

/** Enough of a call to recognise it by. Only texts and numbers are shown. */
function describeCall(name: string, args: readonly unknown[]): string {
  const shown = args
    .slice(0, MOST_ARGUMENTS_SHOWN)
    .map((arg) =>
      typeof arg === "string" ? `"${arg.slice(0, LONGEST_ARGUMENT)}"` : typeof arg === "number" ? arg : "…",
    );
  return `${name}(${shown.join(", ")}${args.length > shown.length ? ", …" : ""})`;
}

function guarded(
  name: string,
  operation: Operation,
  engineOf: (receiver: unknown) => Engine,
  isAlwaysAllowed: boolean = false,
): Operation {
  return function (...args) {
    checkNoSurplusOptions(name, operation, args);
    const engine = engineOf(this);
    const { ambient, operation: outerCall } = engine;
    const outer = running;
    if (outer?.ambient !== ambient || outer.receiver !== this) {
      if (!isAlwaysAllowed) checkAllowed(ambient.context, name);
      engine.operation = describeCall(name, args);
    }
    running = { receiver: isAlwaysAllowed ? operation : this, ambient };
    try {
      const result = operation.apply(this, args);
      if (isTable(this)) passOnAttributes(name, this, result);
      return result;
    } finally {
      running = outer;
      engine.operation = outerCall;
    }
  };
}

/** Runs operations that the script did not ask for by name. */
export function unguarded<Result>(engine: Engine, body: () => Result): Result {
  return engine.within(engine.ambient.withContext({ ...engine.ambient.context, allowed: undefined }), body);
}

export function guardMethods(prototype: object): void {
  for (const name of operationsOf(prototype)) {
    Reflect.set(
      prototype,
      name,
      guarded(name, Reflect.get(prototype, name), (table) => nodeOf(table).engine),
    );
  }
}

/** A copy of `functions` of which the named ones need permission. */
export function guardFunctions<Functions extends object>(
  engine: Engine,
  functions: Functions,
  names: readonly (keyof Functions & string)[],
): Functions {
  const entries = Object.entries(functions).map(([name, value]) => {
    const isPlain = typeof value === "function" && !Object.hasOwn(value, "prototype");
    const needsPermission = names.some((listed) => listed === name);
    if (!isPlain && !needsPermission) return [name, value];
    const wrapper = guarded(name, value, () => engine, !needsPermission);
    return [name, Object.defineProperty(wrapper, "name", { value: name })];
  });
  return Object.fromEntries(entries);
}
