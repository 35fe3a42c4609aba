import { decodeCell } from "../../engine/types/data-type.ts";
import type { ValuePool } from "../../wasm/pool/value-pool.ts";
import type { Plan } from "./plan.ts";

function labelOf({ step, type }: Plan, pool: ValuePool): string {
  switch (step.kind) {
    case "constant": {
      const value = decodeCell(type, step.cell, pool);
      return typeof value === "string" ? JSON.stringify(value) : String(value);
    }
    case "column":
      return step.shift === undefined ? step.name : `${step.name} shifted by ${step.shift}`;
    case "match":
      return `${step.name} matched with ${step.match.items.map(({ written }) => written).join(", ")}`;
    case "shared":
      return `shared ${step.index}`;
    case "binary":
      return step.operator;
    case "staticCall":
      return `call ${step.owner}.${step.name}`;
    default:
      return "name" in step ? `${step.kind} ${step.name}` : step.kind;
  }
}

/** A plan as a tree, with a line for each node and its type. `pool` has the values of its constants. */
export function planText(plan: Plan, pool: ValuePool, indent: string = ""): string {
  const operands = plan.operands.map((operand) => planText(operand, pool, `${indent}  `));
  return [`${indent}${labelOf(plan, pool)}: ${plan.type.name}`, ...operands].join("\n");
}
