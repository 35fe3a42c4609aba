// The order of a static sort, which is worked out only as far as it is read. A few rows at either end are selected in
// one pass, as for `head`, `tail` or a grid's first screen. Anything more sorts the whole table, once.

import { type Column, readColumns } from "../../engine/columns/column.ts";
import type { OperatorContext } from "../../engine/graph/operator.ts";
import { Groups } from "../../wasm/aggregate/groups.ts";
import { KeyLayout, type KeyPart } from "../../wasm/keys/key-layout.ts";
import { KeyedList } from "../../wasm/keys/keyed-list.ts";
import { leadingRows, markLeaders, type Ordering } from "../../wasm/keys/leaders.ts";
import type { Address } from "../../wasm/memory/address.ts";
import { type MemoryOwner, withTemporaryMemory } from "../../wasm/memory/memory-owner.ts";
import type { Batch } from "../../wasm/rows/batch.ts";
import { IdList } from "../../wasm/rows/id-list.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import { RowSet } from "../../wasm/rows/row-set.ts";
import type { Rows } from "../../wasm/rows/rows.ts";
import { Sequence } from "../../wasm/rows/sequence.ts";
import { countSelected, differences } from "../../wasm/vector/mask.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import type { Vector } from "../../wasm/vector/vector.ts";
import { VectorList } from "../../wasm/vector/vector-list.ts";

/** Selecting more than one row in this many is no quicker than sorting them all. */
const ROWS_PER_SELECTED = 8;
/** A reader that goes past what was selected gets so many times more. */
const SELECTION_GROWTH = 16;

function never(): never {
  throw new Error("The rows of a static sort do not change.");
}

export class DeferredOrder extends RowSet {
  readonly size: number;
  /** The first rows, which once the table is sorted are all. */
  private first: Sequence | undefined;
  private last: Sequence | undefined;

  constructor(
    private readonly context: OperatorContext,
    private readonly source: RowSet,
    private readonly keys: readonly Column[],
    private readonly parts: readonly KeyPart[],
  ) {
    super(source.wasm);
    this.size = source.size;
    this.inAnyOrder = source.inAnyOrder;
    // Any read needs all of the source's order. If that waited too, a chain of sorts would nest a call for each.
    if (source instanceof DeferredOrder) source.whole();
  }

  get orderAddress(): Address {
    return this.whole().orderAddress;
  }

  protected get membersAddress(): Address {
    return never();
  }

  override contains(ids: Batch): Vector {
    return this.inAnyOrder.contains(ids);
  }

  read(position: number, count: number): Batch {
    const part = this.partWith(position, position + count);
    return part.read(part === this.first ? position : position - (this.size - part.size), count);
  }

  override slice(start: number, end: number): Rows {
    if (start < end) this.partWith(start, end);
    return super.slice(start, end);
  }

  override forEachBatch(visit: (batch: Batch, position: number) => void): void {
    this.whole().forEachBatch(visit);
  }

  override reversed(): Rows {
    return this.whole().reversed();
  }

  positions(ids: Batch): Vector {
    const { first } = this;
    const areKnown =
      first !== undefined &&
      (first.size === this.size || countSelected(differences(first.contains(ids), this.contains(ids))) === 0);
    return (areKnown ? first : this.whole()).positions(ids);
  }

  idsAt(positions: Vector): Batch {
    return this.whole().idsAt(positions);
  }

  createSubset(owner: MemoryOwner, isTicking: boolean): RowSet {
    return new Sequence(owner, isTicking);
  }

  readonly append = never;
  readonly appendSelected = never;
  readonly insertFrom = never;
  readonly remove = never;

  /** Some of the rows, in order, among which are each group's first row, and its first or last `count`. */
  edgesOfGroups(owner: MemoryOwner, keys: readonly Column[], count: number, isTail: boolean): Rows {
    const { source, size } = this;
    if (this.first?.size === size) return this;
    const groups = new Groups(
      owner,
      keys.map((key) => key.type.storage),
    );
    const numbers = new IdList(owner);
    const isWorthIt = (): boolean => groups.inserted * count * ROWS_PER_SELECTED <= size * 2;
    source.forEachBatch(
      (ids) => isWorthIt() && numbers.push(groups.findOrInsert(readColumns(keys, ids, false), ids.count)),
    );
    if (!isWorthIt()) return this;

    const chosen = new IdSet(owner);
    const choose = (isBackwards: boolean, kept: number): void => {
      const [rows, ofRows] = isBackwards ? [source.reversed(), numbers.reversed()] : [source, numbers];
      const marks = new VectorList(owner, Storage.Int8, "zero");
      markLeaders(this.ordering(owner, isBackwards), rows, ofRows, groups, kept, marks.reserve(size));
      rows.forEachBatch((ids, position) => chosen.add(ids.filter(marks.read(position, ids.count))));
    };
    choose(false, isTail ? 1 : count);
    if (isTail) choose(true, count);
    return this.sorted(owner, source.sort(new IdList(owner).pushAll(chosen)));
  }

  private ordering(owner: MemoryOwner, isBackwards: boolean): Ordering {
    const parts = this.parts.map(({ storage, descending = false }) => ({
      storage,
      descending: descending !== isBackwards,
    }));
    return {
      layout: new KeyLayout(owner, parts),
      readKeys: (ids, count) => readColumns(this.keys.slice(0, count), ids, false),
    };
  }

  private sorted(owner: MemoryOwner, rows: Rows): Rows {
    const { layout, readKeys } = this.ordering(owner, false);
    return new KeyedList(owner, layout, rows, (ids) => readKeys(ids)).ids;
  }

  private whole(): Sequence {
    if (this.first?.size !== this.size) this.first = this.keep((owner) => this.sorted(owner, this.source));
    return this.first;
  }

  private partWith(start: number, end: number): Sequence {
    const { source, size, first, last } = this;
    if (first !== undefined && end <= first.size) return first;
    if (last !== undefined && size - start <= last.size) return last;
    const isLast = size - start < end;
    const count = Math.max(isLast ? size - start : end, ((isLast ? last : first)?.size ?? 0) * SELECTION_GROWTH, 1);
    if (count * ROWS_PER_SELECTED > size) return this.whole();
    const part = this.keep((owner) => {
      const rows = leadingRows(owner, this.ordering(owner, isLast), isLast ? source.reversed() : source, count);
      return isLast ? rows.reversed() : rows;
    });
    this[isLast ? "last" : "first"] = part;
    return part;
  }

  /** If there is no room for it, nothing is left of the attempt. */
  private keep(find: (owner: MemoryOwner) => Rows): Sequence {
    const memory = this.context.createMemory();
    try {
      const kept = new Sequence(memory, false);
      this.wasm.scratch.scoped(() => withTemporaryMemory(this.wasm, (owner) => kept.append(find(owner))));
      return kept;
    } catch (error) {
      this.context.disposeMemory(memory);
      throw error;
    }
  }
}
