// Makes each table operation ask the current execution context whether it is allowed.

import type { Ambient } from "../engine/ambient.ts";
import type { Engine } from "../engine/engine.ts";
import { checkAllowed } from "../engine/execution-context.ts";
import { ReadableTable } from "./table/readable-table.ts";
import { nodeOf } from "./table-handle.ts";

type Operation = (this: unknown, ...args: unknown[]) => unknown;

/** The methods of the classes from `prototype` down to, but without, ReadableTable. */
export function operationsOf(prototype: object): { readonly layer: object; readonly name: string }[] {
  if (prototype === ReadableTable.prototype) return [];
  const names = Object.getOwnPropertyNames(prototype).filter((name) => name !== "constructor");
  return [...names.map((name) => ({ layer: prototype, name })), ...operationsOf(Object.getPrototypeOf(prototype))];
}

/** The operation under way. It may be written in terms of its table's other operations, which need no permission. */
let running: { readonly receiver: unknown; readonly ambient: Ambient } | undefined;

function guarded(name: string, operation: Operation, engineOf: (receiver: unknown) => Engine): Operation {
  return function (...args) {
    const { ambient } = engineOf(this);
    const outer = running;
    if (outer?.ambient !== ambient || outer.receiver !== this) checkAllowed(ambient.context, name);
    running = { receiver: this, ambient };
    try {
      return operation.apply(this, args);
    } finally {
      running = outer;
    }
  };
}

/** Runs operations that the script did not ask for by name. */
export function unguarded<Result>(engine: Engine, body: () => Result): Result {
  return engine.within(engine.ambient.withContext({ ...engine.ambient.context, allowed: undefined }), body);
}

export function guardMethods(prototype: object): void {
  for (const { layer, name } of operationsOf(prototype)) {
    Reflect.set(
      layer,
      name,
      guarded(name, Reflect.get(layer, name), (table) => nodeOf(table).engine),
    );
  }
}

/** A copy of `functions` in which the named ones are guarded. */
export function guardFunctions<Functions extends object>(
  engine: Engine,
  functions: Functions,
  names: readonly (keyof Functions & string)[],
): Functions {
  const entries = names.map((name) => [name, guarded(name, functions[name] as Operation, () => engine)]);
  return { ...functions, ...Object.fromEntries(entries) };
}
