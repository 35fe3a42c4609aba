import { isList } from "../engine/data-type.ts";
import { typeOfValue } from "../engine/infer-type.ts";
import type { Batch } from "../wasm/batch.ts";
import { Vector } from "../wasm/vector.ts";
import { type Expression, NULL } from "./expression.ts";
import type { Site } from "./site.ts";

/** A script may change an array after a formula has captured it, so it is copied again in each cycle that reads it. */
function capturedArray(array: Iterable<unknown>, site: Site): Expression {
  const { engine, memory } = site.context;
  const type = typeOfValue(array, "integer");
  let code = site.encode(type, array) as number;
  let copiedIn = engine.graph.cycle;
  memory.holdCode(() => code);
  const read = (ids: Batch): Vector => {
    if (copiedIn !== engine.graph.cycle) code = site.encode(type, array) as number;
    copiedIn = engine.graph.cycle;
    return Vector.filled(ids.wasm, type.storage, ids.count, code);
  };
  return { type, isPure: false, readCost: 1, read };
}

/** A script's variable, with the value and type that it has now. */
export function variableOf(value: unknown, site: Site): Expression {
  if (value === null || value === undefined) return NULL;
  return isList(value) ? capturedArray(value, site) : site.constant(typeOfValue(value, "integer"), value);
}
