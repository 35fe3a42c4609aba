import { isList } from "../engine/types/data-type.ts";
import { typeOfValue } from "../engine/types/infer-type.ts";
import { Vector } from "../wasm/vector/vector.ts";
import { uniformOf } from "./evaluation/uniform.ts";
import { derived, type Expression, impure, NULL } from "./expression.ts";
import type { Site } from "./site.ts";

/** A script may change an array after a formula has captured it, so it is copied again in each cycle that reads it. */
function capturedArray(array: Iterable<unknown>, site: Site): Expression {
  const type = typeOfValue(array, "integer");
  const copy = derived(type, [], (_, ids) =>
    Vector.filled(ids.wasm, type.storage, ids.count, site.encode(type, array)),
  );
  return uniformOf(impure(copy), site.context);
}

/** A script's variable, with the value and type that it has now. */
export function variableOf(value: unknown, site: Site): Expression {
  if (value === null || value === undefined) return NULL;
  return isList(value) ? capturedArray(value, site) : site.constant(typeOfValue(value, "integer"), value);
}
