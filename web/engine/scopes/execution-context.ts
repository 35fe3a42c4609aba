import type { UpdateGraph } from "../graph/update-graph.ts";
import type { QueryScope } from "./query-scope.ts";

/** What a table operation takes from its surroundings. */
export interface ExecutionContext {
  readonly name: string;
  /** The variables and functions of formulas. */
  readonly scope: QueryScope;
  /** Where new sources tick. A derived table ticks with its parents. */
  readonly graph: UpdateGraph;
  /** The only operations permitted, or undefined for all. */
  readonly allowed?: ReadonlySet<string> | undefined;
}

export function checkAllowed({ name, allowed }: ExecutionContext, operation: string): void {
  if (allowed === undefined || allowed.has(operation)) return;
  const permitted = [...allowed].join(", ") || "no operation";
  throw new Error(`The execution context "${name}" does not allow ${operation}. It allows ${permitted}.`);
}
