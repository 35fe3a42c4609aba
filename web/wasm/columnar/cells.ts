import type { MemoryOwner } from "../memory/memory-owner.ts";
import { forEachVector } from "../vector/cell-buffer.ts";
import { Storage, widthOf } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import { VectorList } from "../vector/vector-list.ts";
import type { FixedValues } from "./bytes.ts";
import { ensure } from "./damage.ts";

/** Zeroed cells. Their pooled values stay alive, so that a reader can pause while it has them. */
export function createCells(owner: MemoryOwner, storage: Storage, count: number): VectorList {
  const cells = new VectorList(owner, storage, "zero");
  cells.reserve(count);
  cells.size = count;
  if (storage === Storage.Code) owner.holdCodes(() => owner.wasm.kernels.poolMark(cells.address, cells.size));
  return cells;
}

/** For a kernel that writes every cell. Codes are zeroed all the same, since it may stop halfway. */
export function unfilledCells(owner: MemoryOwner, storage: Storage, count: number): VectorList {
  if (storage === Storage.Code) return createCells(owner, storage, count);
  const cells = new VectorList(owner, storage);
  cells.reserve(count);
  cells.size = count;
  return cells;
}

/** Adds cells to a list, which is made in `owner` if there is none yet. */
export function appendCells(list: VectorList | undefined, cells: VectorList, owner: MemoryOwner): VectorList {
  const target = list ?? unfilledCells(owner, cells.storage, 0);
  owner.wasm.kernels.heapCopy(target.reserve(cells.size), cells.address, cells.size * widthOf(cells.storage));
  target.size += cells.size;
  return target;
}

/** The dictionary's entry at each index. */
export function lookUp(dictionary: VectorList, { cells, width, count, valid }: FixedValues): VectorList {
  const { storage, address, size } = dictionary;
  const indices = cells.slice(0, count * width).address;
  const out = unfilledCells(cells.owner, storage, count);
  ensure(
    cells.kernels.columnarLookUp(storage, address, size, indices, width, valid?.address ?? 0, count, out.address),
    "a value is not in its dictionary",
  );
  return out;
}

/** What `convert` makes of each batch of the cells, end to end. */
export function mapCells(cells: VectorList, storage: Storage, convert: (batch: Vector) => Vector): VectorList {
  const out = unfilledCells(cells.owner, storage, 0);
  out.reserve(cells.size);
  forEachVector(cells.owner.wasm, cells, (batch) => out.push(convert(batch)));
  return out;
}
