// Parquet's repetition and definition levels, which assembly/columnar/levels.ts explains.

import { Storage } from "../vector/storage.ts";
import type { VectorList } from "../vector/vector-list.ts";
import { createCells, unfilledCells } from "./cells.ts";
import { ensure } from "./damage.ts";
import { Spans } from "./spans.ts";

export interface Levels {
  readonly repetitions: VectorList;
  readonly definitions: VectorList;
}

/** How many levels are `least` or more. */
export function countLevels(levels: VectorList, least: number): number {
  return levels.owner.wasm.kernels.columnarCountLevels(levels.address, levels.size, least);
}

/** A cell for each entry from `slotLevel` up. There must be a value for each from `valueLevel` up; others are null. */
export function spread(values: VectorList, definitions: VectorList, slotLevel: number, valueLevel: number): VectorList {
  const { owner, address, size } = definitions;
  const { storage } = values;
  const out = unfilledCells(owner, storage, size);
  out.size = owner.wasm.kernels.columnarSpread(
    storage,
    values.address,
    address,
    size,
    slotLevel,
    valueLevel,
    out.address,
  );
  return out;
}

/** Puts elements into their lists. `elementLevels` has the level from which each has an element, outermost first. */
export function nest(elements: VectorList, levels: Levels, elementLevels: readonly number[]): VectorList {
  const { owner, address, size } = levels.definitions;
  return elementLevels.reduceRight((inner, elementLevel, index) => {
    const spans = new Spans(owner, size);
    const slotLevel = elementLevels[index - 1] ?? 0;
    const { kernels } = owner.wasm;
    const repetitions = levels.repetitions.address;
    const count = kernels.columnarListSpans(
      repetitions,
      address,
      size,
      index + 1,
      slotLevel,
      elementLevel,
      inner.size,
      spans.address,
    );
    ensure(count >= 0, "its lists do not add up");
    spans.count = count;
    return spans.arraysOf(inner);
  }, elements);
}

/** The levels of optional values in optional lists of these lengths. `present` has a Boolean for each value. */
export function levelsOf(listLengths: readonly VectorList[], present: VectorList): Levels {
  const { owner } = present;
  const { kernels } = owner.wasm;
  const create = (count: number): Levels => ({
    repetitions: createCells(owner, Storage.Int32, count),
    definitions: createCells(owner, Storage.Int32, count),
  });
  const levels = listLengths.reduce(
    ({ repetitions, definitions }, lengths, index) => {
      const out = create(definitions.size + kernels.arrayTotalLength(lengths.address, lengths.size));
      const count = kernels.columnarNestLevels(
        repetitions.address,
        definitions.address,
        definitions.size,
        index + 1,
        lengths.address,
        out.repetitions.address,
        out.definitions.address,
      );
      out.repetitions.size = count;
      out.definitions.size = count;
      return out;
    },
    create((listLengths[0] ?? present).size),
  );
  const { address, size } = levels.definitions;
  kernels.columnarDefineValues(address, size, 2 * listLengths.length, present.address);
  return levels;
}
