// A part that a formula has twice, as in `(A - B) * (A - B)`, is evaluated once for each batch.

import { BOOLEAN, type DataType } from "../../engine/types/data-type.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import type { Expression } from "../expression.ts";
import type { Operation, Plan } from "./plan.ts";
import type { Planner } from "./planner.ts";

/** Each holds a vector for as long as the batch takes. */
const MOST_SHARED = 32;

/** JSON has no longs, NaN or -0, and a type is known by its name. */
function spelled(key: string, value: unknown): unknown {
  if (key === "target") return (value as DataType).name;
  if (key === "cells") return String(value);
  return key === "cell" ? Object.is(value, -0) || String(value) : value;
}

/** Equal parts get equal numbers. */
function numberParts(root: Plan): Map<Plan, number> {
  const [numbers, byText] = [new Map<Plan, number>(), new Map<string, number>()];
  const visit = (plan: Plan): number => {
    const { step, type, operands } = plan;
    const text = JSON.stringify([step, type.name, operands.map(visit)], spelled);
    const number = byText.get(text) ?? byText.size;
    byText.set(text, number);
    numbers.set(plan, number);
    return number;
  };
  visit(root);
  return numbers;
}

/** A condition keeps track of its own nulls, and the items of an array are mostly read without making one. */
function isShareable({ step, operands, type, isPure, isUntyped }: Plan): boolean {
  return operands.length > 0 && isPure && !isUntyped && type !== BOOLEAN && step.kind !== "array";
}

/**
 * The parts to share, each after those inside it. Only one that every row reaches will do, or it could warn about a
 * row that has no use for it.
 */
function repeatsIn(root: Plan, numbers: ReadonlyMap<Plan, number>): Plan[] {
  const [seen, repeated, reached] = [new Set<unknown>(), new Set<unknown>(), new Map<unknown, Plan>()];
  const visit = (plan: Plan, isReached: boolean): void => {
    const number = numbers.get(plan);
    if (isShareable(plan) && seen.has(number)) repeated.add(number);
    const { step } = plan;
    const branches = step.kind === "conditional" || (step.kind === "binary" && /&&|\|\|/.test(step.operator));
    if (!repeated.has(number)) {
      for (const [at, operand] of plan.operands.entries()) visit(operand, isReached && !(branches && at > 0));
    }
    seen.add(number);
    if (isReached && !reached.has(number)) reached.set(number, plan);
  };
  visit(root, true);
  const repeats = [...reached].filter(([number]) => repeated.has(number));
  return repeats.sort(([one], [other]) => Number(one) - Number(other)).map(([, plan]) => plan);
}

/** One shared value. For rows other than the batch at hand, as in a branch that only some take, it is evaluated anew. */
class Slot {
  held: { readonly ids: Batch; readonly previous: boolean; readonly values: Vector } | undefined;

  constructor(readonly value: Expression) {}

  get reader(): Expression {
    const read = (ids: Batch, previous: boolean): Vector => {
      const { held } = this;
      return held?.ids === ids && held.previous === previous ? held.values : this.value.read(ids, previous);
    };
    return { type: this.value.type, isPure: true, readCost: this.value.readCost, read };
  }
}

function filling(slots: readonly Slot[], body: Expression): Expression {
  const read = (ids: Batch, previous: boolean): Vector => {
    try {
      for (const slot of slots) slot.held = { ids, previous, values: slot.value.read(ids, previous) };
      return body.read(ids, previous);
    } finally {
      for (const slot of slots) slot.held = undefined;
    }
  };
  return { ...body, read: (ids, previous) => ids.wasm.scratch.keeping(() => read(ids, previous)) };
}

export function shareRepeats(root: Plan, planner: Planner): Plan {
  const numbers = numberParts(root);
  const repeats = root.isUntyped ? [] : repeatsIn(root, numbers).slice(0, MOST_SHARED);
  if (repeats.length === 0) return root;

  const readers = new Map<unknown, Plan>();
  const rewrite = (plan: Plan): Plan => {
    const reader = readers.get(numbers.get(plan));
    if (reader !== undefined) return reader;
    const operands = plan.operands.map(rewrite);
    const isSame = operands.every((operand, at) => operand === plan.operands[at]);
    return isSame ? plan : planner.operation(plan.step as Operation, operands, plan.offset);
  };
  const slots: Slot[] = [];
  const values = repeats.map((repeat, index) => {
    const value = rewrite(repeat);
    const slot = new Slot(planner.runnable(value));
    slots.push(slot);
    readers.set(numbers.get(repeat), planner.leaf({ kind: "shared", index }, slot.reader, repeat.offset));
    return value;
  });
  const body = rewrite(root);
  return planner.node(
    { kind: "sharing" },
    [...values, body],
    filling(slots, planner.runnable(body)),
    root.offset,
    true,
  );
}
