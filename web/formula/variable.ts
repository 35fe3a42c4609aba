import { GuestValue } from "../engine/scopes/guest-value.ts";
import { type DataType, isList, OBJECT } from "../engine/types/data-type.ts";
import { typeOfValue } from "../engine/types/infer-type.ts";
import { Vector } from "../wasm/vector/vector.ts";
import { uniformOf } from "./evaluation/uniform.ts";
import { derived, type Expression, impure, NULL } from "./expression.ts";
import type { Site } from "./site.ts";

/** A script may change an array after a formula has captured it, so it is copied again in each cycle that reads it. */
function capturedArray(type: DataType, array: () => unknown, site: Site): Expression {
  const copy = derived(type, [], (_, ids) =>
    Vector.filled(ids.wasm, type.storage, ids.count, site.encode(type, array())),
  );
  return uniformOf(impure(copy), site.context);
}

function guestVariableOf(guest: GuestValue, site: Site): Expression {
  const { type, value } = guest.inFormula();
  if (type.element !== undefined) return capturedArray(type, () => guest.inFormula().value, site);
  return site.constant(type, type === OBJECT ? guest : value);
}

/** A script's variable, with the value and type that it has now. */
export function variableOf(value: unknown, site: Site): Expression {
  if (value === null || value === undefined) return NULL;
  if (value instanceof GuestValue) return guestVariableOf(value, site);
  const type = typeOfValue(value, "integer");
  return isList(value) ? capturedArray(type, () => value, site) : site.constant(type, value);
}
