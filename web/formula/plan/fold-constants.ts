import type { Plan } from "./plan.ts";
import type { Planner } from "./planner.ts";

/**
 * An operation that is the same in every row is evaluated for one: now if it is pure, and else once in a cycle.
 * The checker folds each node as it makes it, since, as in Java, the value of a constant can decide between overloads.
 */
export function foldConstant(plan: Plan, planner: Planner): Plan {
  if (plan.varies) return plan;
  const isKnown = planner.runnable(plan).constant !== undefined;
  const uniform = isKnown ? plan : planner.operation({ kind: "oncePerCycle" }, [plan], plan.offset);
  const expression = planner.runnable(uniform);
  return expression.constant === undefined ? uniform : planner.constant(expression, plan.offset);
}
