// Another language plans the calls of its own functions and objects, so that it can take a batch of rows at a time.

import type { Expression } from "../expression.ts";
import type { Site } from "../site.ts";

export type CallPlanner = (name: string, args: readonly Expression[], site: Site) => Expression;

/** By the function that stands for one of that language. */
export const CALL_PLANNERS: WeakMap<object, CallPlanner> = new WeakMap();

export type MemberUse = "field" | "element" | "method";

/** The receiver is the first operand. */
export type MemberPlanner = (use: MemberUse, name: string, operands: readonly Expression[], site: Site) => Expression;

/** The name under which a scope of that language has its `MemberPlanner`. No formula can spell it. */
export const MEMBER_PLANNER: string = "(members of objects)";

export function memberPlannerOf({ context }: Site): MemberPlanner | undefined {
  return context.engine.scope.held(MEMBER_PLANNER) as MemberPlanner | undefined;
}
