// A part that is a function of one String column, as `S.trim().toUpperCase()` is, is evaluated once for each distinct text.

import { STRING } from "../../engine/types/data-type.ts";
import type { Operation, Plan } from "./plan.ts";
import type { Planner } from "./planner.ts";

/** These cost less than looking their answer up. */
const QUICK_METHODS: ReadonlySet<string> = new Set(["length", "isEmpty", "charAt", "equals"]);

/** Whether a step gives equal values for equal operands, and has no effect. */
function isRepeatable({ step, operands, isUntyped, isScripted }: Plan): boolean {
  if (isUntyped || isScripted) return false;
  if (step.kind === "method" || step.kind === "field")
    return (operands[0]?.type.element ?? operands[0]?.type) === STRING;
  if (step.kind === "call" || step.kind === "staticCall")
    return /^(parse|isNull$|valueOf$|format$|join$)/.test(step.name);
  return step.kind !== "oncePerCycle" && operands.length > 0;
}

interface Part {
  /** The one column that it depends on. Undefined if it has none, and null if it depends on more. */
  readonly text: Plan | undefined | null;
  readonly isCostly: boolean;
}

function nameOf({ step }: Plan): string {
  return "name" in step ? step.name : "";
}

export function oncePerText(root: Plan, planner: Planner): Plan {
  const parts = new Map<Plan, Part>();
  const survey = (plan: Plan): Part => {
    const { step, type, varies } = plan;
    const inner = varies ? plan.operands.map(survey) : [];
    const texts = inner.map(({ text }) => text).filter((text) => text !== undefined);
    const isOfOne = texts.every((text) => text !== null && nameOf(text) === nameOf(texts[0] as Plan));
    let text = varies ? (isRepeatable(plan) && isOfOne ? (texts[0] ?? null) : null) : undefined;
    if (step.kind === "column" && !step.shift && type === STRING) text = plan;
    const isCostly =
      inner.some((part) => part.isCostly) ||
      (inner.length > 0 && !plan.isPure && nameOf(plan) !== "" && !QUICK_METHODS.has(nameOf(plan)));
    parts.set(plan, { text, isCostly });
    return parts.get(plan) as Part;
  };
  const rewrite = (plan: Plan): Plan => {
    const { text, isCostly } = parts.get(plan) as Part;
    if (!isCostly) return plan;
    // A comparison stays outside, where it can still warn about nulls.
    const isCall = nameOf(plan) !== "" || plan.step.kind === "index";
    if (text && isCall) return planner.operation({ kind: "oncePerText" }, [plan, text], plan.offset);
    const operands = plan.operands.map(rewrite);
    const isSame = operands.every((operand, at) => operand === plan.operands[at]);
    return isSame ? plan : planner.operation(plan.step as Operation, operands, plan.offset);
  };
  return survey(root).isCostly ? rewrite(root) : root;
}
