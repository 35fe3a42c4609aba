import { PackedKeys } from "../keys/packed-keys.ts";
import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Batch } from "../rows/batch.ts";
import { IdList } from "../rows/id-list.ts";
import { isBelow } from "../rows/position-math.ts";
import { countSelected } from "../vector/mask.ts";
import { type GroupChange, NewKey, Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";
import type { Wasm } from "../wasm.ts";

/** Numbers the distinct keys of a table, counts their rows, and tracks which of them a cycle touches. */
export class Groups {
  /** Whether its first cycle is over. */
  isTicking = false;
  private readonly wasm: Wasm;
  private readonly layout: PackedKeys;
  private readonly address: Address;

  constructor(owner: MemoryOwner, keys: readonly Storage[]) {
    this.wasm = owner.wasm;
    this.layout = new PackedKeys(owner, keys);
    this.address = this.wasm.kernels.groupsCreate(owner.address, this.layout.address);
    if (keys.includes(Storage.Code)) owner.holdCodes(() => this.wasm.kernels.groupsMarkCodes(this.address));
  }

  /** Every group's number is below this. */
  get capacity(): number {
    return this.wasm.kernels.groupsCapacity(this.address);
  }

  /** How many groups there are, provided that none has been forgotten. */
  get inserted(): number {
    return this.wasm.kernels.groupsInserted(this.address);
  }

  /** The group of each key, or null. */
  find(keys: readonly Vector[], count: number): Batch {
    return this.lookUp(keys, count, NewKey.Ignore);
  }

  /** The group of each key. The caller must touch the new ones in this cycle. */
  findOrInsert(keys: readonly Vector[], count: number): Batch {
    return this.lookUp(keys, count, NewKey.Insert);
  }

  /** The group of each key. A new one is touched and counted as one row, and the others are left as they are. */
  admit(keys: readonly Vector[], count: number): Batch {
    return this.lookUp(keys, count, NewKey.Admit);
  }

  /** Appends the group of each key, unless some key has none. Says whether it did. */
  appendIfKnown(keys: readonly Vector[], count: number, out: IdList): boolean {
    const groups = this.lookUp(keys, count, NewKey.Ignore, out.reserve(count));
    const isKnown = countSelected(isBelow(groups, 0)) === 0;
    if (isKnown) out.size += count;
    return isKnown;
  }

  /** Selects the first row of each group from `first` on, if those were inserted by the search that found these. */
  firstsOfNew(groups: Batch, first: number): Vector {
    const mask = groups.sibling(Storage.Int8);
    this.wasm.kernels.groupsFirstsOfNew(groups.address, groups.count, first, mask.address);
    return mask;
  }

  /** Touches groups, and adds `change` to the count of each once for every time that it is listed. */
  addRows(groups: Batch, change: number): void {
    this.wasm.kernels.groupsAddRows(this.address, groups.address, groups.count, change);
  }

  /** Touches groups and sets their counts. Nulls are skipped. */
  setRows(groups: Batch, rows: number): void {
    this.wasm.kernels.groupsSetRows(this.address, groups.address, groups.count, rows);
  }

  /** The values of one key column. */
  readKey(part: number, groups: Batch): Vector {
    const words = groups.sibling(Storage.Int64);
    this.wasm.kernels.groupsKeyWords(
      this.address,
      this.layout.wordOf(part),
      groups.address,
      groups.count,
      words.address,
    );
    return this.layout.decode(part, words);
  }

  /** The touched groups with the given change, in the order in which they were first touched. */
  list(owner: MemoryOwner, change: GroupChange): IdList {
    const { kernels } = this.wasm;
    const list = new IdList(owner);
    list.size = kernels.groupsList(this.address, change, list.reserve(kernels.groupsTouchedCount(this.address)));
    return list;
  }

  /** Keys that came in order have no index until a search needs it, and no tick should have to build that. */
  ensureIndex(): void {
    this.wasm.kernels.groupsEnsureIndex(this.address);
  }

  /** Forgets the groups that have no rows. */
  endCycle(isLast: boolean = false): void {
    if (!isLast) this.ensureIndex();
    this.wasm.kernels.groupsEndCycle(this.address);
    this.isTicking = true;
  }

  private lookUp(keys: readonly Vector[], count: number, newKey: NewKey, address?: Address): Batch {
    const groups = new Batch(this.wasm, count, address);
    const { kernels } = this.wasm;
    const only = keys.length === 1 && kernels.groupsHaveWindow(this.address) ? keys[0] : undefined;
    if (only?.storage === Storage.Int32 || only?.storage === Storage.Code) {
      kernels.groupsFindCells(this.address, only.storage, only.address, count, newKey, groups.address);
    } else {
      kernels.groupsFind(this.address, this.layout.encode(keys), count, newKey, groups.address);
    }
    return groups;
  }
}
