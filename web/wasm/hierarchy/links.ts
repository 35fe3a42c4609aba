// The handles of assembly/hierarchy/.

import type { Address } from "../memory/address.ts";
import type { MemoryOwner } from "../memory/memory-owner.ts";
import { Batch } from "../rows/batch.ts";
import type { IdList } from "../rows/id-list.ts";
import { IdMap } from "../rows/id-map.ts";
import { IdSet } from "../rows/id-set.ts";
import type { Rows } from "../rows/rows.ts";
import { Sequence } from "../rows/sequence.ts";
import { isPresent } from "../vector/mask.ts";
import { Storage } from "../vector/storage.ts";
import type { Vector } from "../vector/vector.ts";

/** From ids to ids. */
class Pointers extends IdMap {
  constructor(owner: MemoryOwner) {
    super(owner, Storage.Id);
  }

  override read(ids: Batch): Batch {
    return Batch.from(super.read(ids));
  }
}

/** Whoever owns it keeps the maps up to date. */
export class FamilyLinks {
  readonly address: Address;
  readonly ownGroups: Pointers;
  readonly parentGroups: Pointers;
  readonly rows: Pointers;
  readonly firstChildren: Pointers;

  constructor(
    owner: MemoryOwner,
    siblings: Sequence,
    readonly root: number,
  ) {
    this.ownGroups = new Pointers(owner);
    this.parentGroups = new Pointers(owner);
    this.rows = new Pointers(owner);
    this.firstChildren = new Pointers(owner);
    this.address = owner.wasm.kernels.familyCreate(
      owner.address,
      siblings.orderAddress,
      this.ownGroups.address,
      this.parentGroups.address,
      this.rows.address,
      this.firstChildren.address,
      root,
    );
  }

  /** The id of a row that is its own ancestor, among those above some rows, or -1. */
  findCycle(owner: MemoryOwner, rows: Rows): number {
    const walks = new Pointers(owner);
    let found = -1;
    rows.forEachBatch(({ wasm, address, count }) => {
      if (found < 0) found = wasm.kernels.familyFindCycle(this.address, walks.address, address, count) | 0;
    });
    return found;
  }
}

export class ShownRows {
  readonly rows: Sequence;
  readonly depths: IdMap;
  readonly sizes: IdMap;
  readonly toggled: IdSet;
  private readonly parents: Pointers;
  private readonly address: Address;

  constructor(owner: MemoryOwner, family: FamilyLinks, openDepth: number) {
    this.rows = new Sequence(owner, true);
    this.depths = new IdMap(owner, Storage.Int32);
    this.sizes = new IdMap(owner, Storage.Int32);
    this.parents = new Pointers(owner);
    this.toggled = new IdSet(owner);
    this.address = owner.wasm.kernels.outlineCreate(
      owner.address,
      family.address,
      this.rows.orderAddress,
      this.depths.address,
      this.sizes.address,
      this.parents.address,
      this.toggled.membersAddress,
      openDepth,
    );
  }

  /** Takes whole subtrees, in their order. */
  hide(rows: IdList): void {
    rows.wasm.kernels.outlineShrink(this.address, rows.address, rows.size);
    this.rows.remove(rows);
    rows.forEachBatch((ids) => {
      for (const map of [this.depths, this.sizes, this.parents]) map.remove(ids);
    });
  }

  /** Shows those whose parents are open, with what is below them. They come in the order of the family's table. */
  show(rows: Rows): void {
    rows.forEachBatch(({ wasm, address, count }) => wasm.kernels.outlineShow(this.address, address, count));
  }
}

/** The groups whose row matches, or is above one that does. */
export class KeptGroups {
  private readonly counts: IdMap;
  private readonly links: Pointers;

  constructor(
    owner: MemoryOwner,
    private readonly root: number,
  ) {
    this.counts = new IdMap(owner, Storage.Int32);
    this.links = new Pointers(owner);
  }

  has(groups: Batch): Vector {
    return isPresent(this.counts.read(groups));
  }

  /** Adds rows, or takes them out. `flipped` gains the groups above them whose verdict changes. */
  change(own: Batch, parents: Batch, matches: Vector, sign: 1 | -1, flipped: IdSet): void {
    const maps = [this.counts.address, this.links.address, flipped.membersAddress] as const;
    own.wasm.kernels.lineageChange(...maps, this.root, own.address, parents.address, matches.address, own.count, sign);
  }
}
