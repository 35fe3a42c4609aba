// Making pooled arrays: from other lists, from a rule, or at random.

import type { Distribution, Rewrite, Trait } from "../../../assembly/math/codes.ts";
import type { Address } from "../memory/address.ts";
import { emptyRange } from "../vector/random.ts";
import { nullCellOf, Storage, wideOf } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import { RowError } from "../vector/vector-math.ts";
import { fillRows, type Lists } from "./lists.ts";

export { Distribution, Rewrite } from "../../../assembly/math/codes.ts";

export function rewriteLists(lists: Lists, rewrite: Rewrite): Vector {
  return fillRows(lists.spans, Storage.Code, (kernels, owner, rows) =>
    kernels.listRewrite(owner, rewrite, ...lists.operand, ...rows),
  );
}

export function replaceElements(lists: Lists, traits: Trait, replacements: Vector): Vector {
  return fillRows(replacements, Storage.Code, (kernels, owner, rows) =>
    kernels.listReplace(owner, traits, ...lists.operand, replacements.address, ...rows),
  );
}

/** Each list holds the arrays to join, whose elements have `storage`. */
export function concatenateArrays({ spans }: Lists, storage: Storage): Vector {
  return fillRows(spans, Storage.Code, (kernels, owner, rows) =>
    kernels.listConcatenate(owner, storage, spans.address, ...rows),
  );
}

export function repeatValues(values: Vector, lengths: Vector): Vector {
  return fillRows(values, Storage.Code, (kernels, owner, rows) =>
    kernels.listRepeat(owner, values.storage, values.address, lengths.address, ...rows),
  );
}

export function sequences(from: Vector, to: Vector, step: Vector): Vector {
  const wide = (values: Vector): Address => values.cast(wideOf(from.storage)).address;
  return fillRows(from, Storage.Code, (kernels, owner, rows) =>
    kernels.listSequence(owner, from.storage, wide(from), wide(to), wide(step), ...rows),
  );
}

/** `parameters` are the bounds, or the mean and the deviation, or none for a coin. */
export function randomArrays(
  distribution: Distribution,
  storage: Storage,
  lengths: Vector,
  parameters: readonly Vector[],
): Vector {
  const [first = lengths, second = lengths] = parameters;
  return fillRows(lengths, Storage.Code, (kernels, owner, rows) => {
    const row = kernels.listRandom(
      owner,
      distribution,
      storage,
      first.address,
      second.address,
      lengths.address,
      ...rows,
    );
    if (row < 0) return;
    const length = lengths.at(row);
    if (length >= 0) throw emptyRange(first, second, row);
    const given = length === nullCellOf(lengths.storage) ? null : length;
    throw new RowError(`The number of values must be 0 or more, but is ${given}.`);
  });
}
