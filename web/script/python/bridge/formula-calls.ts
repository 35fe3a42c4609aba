// Python's functions and objects in formulas. tickpad/_runtime/formulas.py reads the hints, and makes the calls.

import { type DataType, OBJECT, typeNamed } from "../../../engine/types/data-type.ts";
import type { CallPlanner, MemberPlanner } from "../../../formula/calls/guest-calls.ts";
import { fromScript } from "../../../formula/calls/user-function.ts";
import { cellOf } from "../../../formula/evaluation/uniform.ts";
import { derived, type Expression, isNullLiteral } from "../../../formula/expression.ts";
import type { Site } from "../../../formula/site.ts";
import type { Batch } from "../../../wasm/rows/batch.ts";
import { hasNull } from "../../../wasm/vector/mask.ts";
import { newCells, type PoolCode } from "../../../wasm/vector/storage.ts";
import type { Vector } from "../../../wasm/vector/vector.ts";
import { RowError } from "../../../wasm/vector/vector-math.ts";
import type { Bridge, PythonFunction } from "./bridge.ts";
import { type Packed, pack, vectorOf } from "./cells.ts";

/** Python's record of the call, the type of its result if a hint gives one, and what to say of a null in each argument. */
type Planned = readonly [call: unknown, typeName: string | undefined, ofNulls?: readonly (string | undefined)[]];

/** An argument that is the same in every row crosses once. */
function isShared({ isUniform, constant }: Expression): boolean {
  return isUniform === true || constant !== undefined;
}

function planned(
  bridge: Bridge,
  name: string,
  args: readonly Expression[],
  site: Site,
  plan: PythonFunction,
): Expression {
  const { wasm } = site.context;
  let answer: Planned;
  try {
    answer = plan(args.map((arg) => (isNullLiteral(arg) ? "null" : arg.type.name))) as Planned;
  } catch (error) {
    return site.fail((error as Error).message.replace(/^TypeError: /, ""));
  }
  const [call, typeName, ofNulls = []] = answer;
  const warning = site.warning("sentinel");
  const packArgument = (vector: Vector, index: number): Packed => {
    const arg = args[index] as Expression;
    const ofNull = ofNulls[index];
    if (ofNull !== undefined && !warning.isGiven() && hasNull(vector)) warning.give(ofNull);
    if (!isShared(arg)) return pack(arg.type, vector.cells().slice(), wasm);
    const one = newCells(arg.type.storage, 1);
    one[0] = cellOf(arg, site.context);
    return pack(arg.type, one, wasm);
  };

  const returning = (type: DataType, adapt?: (value: unknown) => unknown): Expression => {
    const callBatch = (vectors: readonly Vector[], ids: Batch): Vector => {
      if (ids.count === 0) return ids.sibling(type.storage);
      let results: unknown[];
      try {
        results = bridge.hooks.callBatch(call, type.name, ids.count, vectors.map(packArgument)) as unknown[];
      } catch (cause) {
        throw new RowError(`${name} failed: ${(cause as Error).message}`, { cause });
      }
      try {
        const values = adapt === undefined || !Array.isArray(results) ? results : results.map(adapt);
        return vectorOf(type, values, ids);
      } catch (error) {
        throw new RowError(`${name} returned the wrong type. ${(error as Error).message}`);
      }
    };
    return site.mayThrow(derived(type, args, callBatch));
  };

  if (typeName !== undefined) return { ...returning(typeNamed(typeName)), isScripted: true };
  const withType = (type: DataType): Expression => fromScript(type, returning);
  return { ...withType(OBJECT), withType };
}

export function callPlannerOf(bridge: Bridge, callee: PythonFunction): CallPlanner {
  return (name, args, site) => planned(bridge, name, args, site, (types) => bridge.hooks.planCall(callee, name, types));
}

export function memberPlannerOf(bridge: Bridge): MemberPlanner {
  return (use, name, operands, site) => {
    const [{ constant }] = operands as [Expression];
    const receiver = constant ? site.context.wasm.pool.value(constant as PoolCode) : undefined;
    const label = use === "element" ? "[]" : `.${name}`;
    return planned(bridge, label, operands, site, (types) => bridge.hooks.planMember(use, name, receiver, types));
  };
}
