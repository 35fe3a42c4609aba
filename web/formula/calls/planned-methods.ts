// Objects of the engine's own whose methods have plans, so that a formula runs no JavaScript for each row.

import type { PoolCode } from "../../wasm/vector/storage.ts";
import type { Expression } from "../expression.ts";
import type { Site } from "../site.ts";

/** Gives undefined for a name that it does not know. */
export type MethodPlanner = (name: string, args: readonly Expression[], site: Site) => Expression | undefined;

/** By the object itself, or by an expression that gives such objects. */
export const METHOD_PLANNERS = new WeakMap<object, MethodPlanner>();

/** The receiver must be an Object. */
export function plannedMethodOf(
  receiver: Expression,
  name: string,
  args: readonly Expression[],
  site: Site,
): Expression | undefined {
  const key = receiver.constant ? site.context.wasm.pool.value(receiver.constant as PoolCode) : receiver;
  return METHOD_PLANNERS.get(key as object)?.(name, args, site);
}
