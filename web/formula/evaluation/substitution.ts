// Plans that are made over stand-ins, and run on values that were read elsewhere.

import { arrayOf, type DataType } from "../../engine/types/data-type.ts";
import { gather, mapElements } from "../../wasm/pool/array-parts.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { derived, type Expression } from "../expression.ts";
import type { Site } from "../site.ts";

type Planner<Operands> = (standIns: { readonly [Index in keyof Operands]: Expression }) => Expression;

interface OpenPlan {
  readonly plan: Expression;
  /** Takes one vector for each stand-in. */
  readonly run: (vectors: readonly Vector[]) => Vector;
}

function openPlan<Operands>(types: readonly DataType[], planner: Planner<Operands>): OpenPlan {
  let current: readonly Vector[] = [];
  // A row's id is its place in the vectors, so a branch of the plan can read some rows alone.
  const standIns = types.map((type, index): Expression => {
    const read = (places: Batch): Vector => {
      const values = current[index] as Vector;
      return places.count === values.count ? values : gather(values, places);
    };
    return { type, isPure: true, readCost: 0, read };
  });
  const plan = planner(standIns as unknown as Parameters<Planner<Operands>>[0]);
  const run = (vectors: readonly Vector[]): Vector => {
    const { wasm, count } = vectors[0] as Vector;
    current = vectors;
    return plan.read(Batch.range(wasm, 0, count), false);
  };
  return { plan, run };
}

function including(plan: Expression, outer: Expression): Expression {
  return { ...outer, isPure: outer.isPure && plan.isPure, readCost: outer.readCost + plan.readCost };
}

/** Evaluates each of one or more operands once, however often the plan uses it. */
export function sharing<const Operands extends readonly Expression[]>(
  operands: Operands,
  planner: Planner<Operands>,
): Expression {
  const { plan, run } = openPlan(
    operands.map((operand) => operand.type),
    planner,
  );
  return including(plan, derived(plan.type, operands as readonly Expression[], run));
}

/** Applies a plan to each element of the operands that are arrays, beside the whole of those that are not. */
export function perElement<const Operands extends readonly Expression[]>(
  operands: Operands,
  planner: Planner<Operands>,
  site: Site,
): Expression {
  const types = operands.map((operand) => operand.type);
  const { plan, run } = openPlan(
    types.map((type) => type.element ?? type),
    planner,
  );
  const combine = (vectors: readonly Vector[]): Vector => {
    const sources = vectors.map((values, index) => ({ values, element: types[index]?.element?.storage }));
    return mapElements(sources, plan.type.storage, run);
  };
  const arrays = including(plan, derived(arrayOf(plan.type), operands as readonly Expression[], combine));
  return types.filter((type) => type.element !== undefined).length > 1 ? site.mayThrow(arrays) : arrays;
}
