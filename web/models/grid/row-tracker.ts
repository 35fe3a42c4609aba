// Gives the rows that a grid has shown an identity, so that its view and its selection can stay on them.
//
// An id will not do, since a table uses that of a departed row again, though never in the same cycle. So each id that
// is shown gets a tag that is never used again, and loses it in the cycle in which the row leaves.
// A cycle costs O(remembered rows), whatever the table's size.

import type { TableNode } from "../../engine/graph/table-node.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { Storage } from "../../wasm/vector/storage.ts";
import { Vector } from "../../wasm/vector/vector.ts";

/** The page is a few viewports behind at most. A pinned row is remembered however long ago it was shown. */
const REMEMBERED_ROWS: number = 4_000;

/** If fewer neighbours than this keep their order, the rows have been shuffled and not moved. */
const ORDERLY_SHARE: number = 0.8;

/** A row that the page has not seen yet has only its position. */
export type RowEnd = { readonly tag: number } | { readonly row: number };

/** Some rows wherever they are, or all those between two, in either order. */
export type RowChoice = { readonly tags: readonly number[] } | { readonly from: RowEnd; readonly to: RowEnd };

export interface RowRun {
  readonly firstRow: number;
  readonly rowCount: number;
}

export interface RowPlace {
  readonly tag: number;
  /** Null if the row has left. */
  readonly row: number | null;
  /** Whether it left by the user's own edit. */
  readonly isDeleted: boolean;
}

/** The row that a view keeps still, and its position less the drift. */
export interface LeadRow {
  readonly tag: number;
  readonly row: number;
}

/** The id that a row with this name has now. A summary's row gets another id when it moves, but keeps its name. */
export type RowFinder = (name: string) => number | null;

let lastTag: number = 0;

/** The first of some tags in a row, which no other row has. */
export function reserveTags(count: number): number {
  lastTag += count;
  return lastTag - count + 1;
}

function withBatch<Result>(rows: RowSet, ids: readonly number[], use: (batch: Batch) => Result): Result {
  return rows.wasm.scratch.scoped(() => use(Batch.from(Vector.of(rows.wasm, Storage.Id, ids))));
}

function positionsOf(rows: RowSet, ids: readonly (number | undefined)[]): (number | null)[] {
  const known = ids.map((id) => id ?? 0);
  return withBatch(rows, known, (batch) => {
    const [isPresent, positions] = [rows.contains(batch), rows.positions(batch)];
    return ids.map((id, at) => (id === undefined || isPresent.at(at) === 0 ? null : (positions.at(at) as number)));
  });
}

/** The table whose ids these are. One that shares a column with its parent, as a sort or a filter does, has its ids. */
function ownerOf(shown: TableNode): TableNode {
  for (let node = shown; ; ) {
    const parent = node.operator.sharesStorage ? (node.standsFor ?? node.parents[0]) : undefined;
    const columns = new Set(parent?.columns.values());
    if (parent === undefined || ![...node.columns.values()].some((column) => columns.has(column))) return node;
    node = parent;
  }
}

export class RowTracker {
  /** How far the rows in view have moved down the table, over all the cycles in which the view held on to them. */
  drift: number = 0;
  /** By id, the least recently shown first. */
  readonly #tags: Map<number, number> = new Map();
  readonly #ids: Map<number, number> = new Map();
  /** The rows that an edit is about to remove, by id. A row whose key changes has a successor. */
  readonly #doomed: Map<number, () => number | null> = new Map();
  readonly #names: Map<number, string> = new Map();
  #deleted: Set<number> = new Set();
  #pins: ReadonlySet<number> = new Set();
  #shown: { readonly firstRow: number; readonly tags: readonly number[] } = { firstRow: 0, tags: [] };
  #table: TableNode | undefined;
  /** It outlasts the sorts and filters that are released while a grid is hidden. */
  #owner: TableNode | undefined;
  #ownerVersion: number = 0;

  pin(tags: readonly number[]): void {
    this.#pins = new Set(tags);
    this.#deleted = new Set(tags.filter((tag) => this.#deleted.has(tag)));
  }

  /** Call it after every cycle, with the table that is shown, or with none while the grid is hidden. */
  watch(table: TableNode | undefined = this.#table, find?: RowFinder): void {
    const old = this.#owner;
    const owner = table === this.#table ? old : table && ownerOf(table);
    this.#table = table;
    if (owner === undefined || (owner === old && owner.version === this.#ownerVersion)) return;
    this.#owner = owner;
    this.#ownerVersion = owner.version;
    const keepsRows = owner === old && owner.isLive && owner.error === null && owner.kind !== "blink";
    const ids = [...this.#tags.keys()];
    const left = keepsRows
      ? withBatch(owner.rows, ids, (batch) => {
          const isPresent = owner.rows.contains(batch).cells();
          return ids.filter((_, at) => isPresent[at] === 0);
        })
      : ids;
    const moved = left.flatMap((id) => {
      const tag = this.#tags.get(id) ?? 0;
      const name = this.#pins.has(tag) ? this.#names.get(tag) : undefined;
      const successor = name === undefined ? null : (find?.(name) ?? null);
      return successor === null ? [] : [{ tag, name, successor }];
    });
    for (const id of left) this.#leave(id);
    for (const { tag, name, successor } of moved) this.#bind(successor, tag, name);
    this.#doomed.clear();
  }

  /** The next cycle removes this row at the user's wish. Its tag then goes to the successor, if there is one. */
  expectLeaving(id: number, findSuccessor: () => number | null): void {
    this.#doomed.set(id, findSuccessor);
  }

  /** Adds to the drift how far the lead row has moved, or else the rows that were shown last. */
  hold(rows: RowSet, lead: LeadRow | null): void {
    const [leadRow = null] = this.#rowsOf(rows, lead === null ? [] : [lead.tag]);
    if (lead !== null && leadRow !== null) {
      this.drift = leadRow - lead.row;
      return;
    }
    const { firstRow, tags } = this.#shown;
    const stayed = this.#rowsOf(rows, tags).flatMap((row, at) => (row === null ? [] : { row, was: firstRow + at }));
    const inOrder = stayed.filter(({ row }, at) => row > (stayed[at - 1]?.row ?? -1)).length;
    if (inOrder < ORDERLY_SHARE * stayed.length) return;
    const shifts = stayed.map(({ row, was }) => row - was).sort((one, other) => one - other);
    this.drift += shifts[shifts.length >> 1] ?? 0;
  }

  /** The tags of a viewport's rows. */
  show(firstRow: number, ids: readonly number[], names: readonly string[] = []): number[] {
    const tags = ids.map((id, at) => this.#bind(id, this.#tags.get(id) ?? ++lastTag, names[at]));
    this.#shown = { firstRow, tags };
    for (const [id, tag] of this.#tags) {
      if (this.#tags.size <= REMEMBERED_ROWS + this.#pins.size) break;
      if (!this.#pins.has(tag)) this.#forget(id);
    }
    return tags;
  }

  /** Where the pinned rows are. With no rows to look in, they have all left. */
  placesIn(rows: RowSet | null): RowPlace[] {
    const tags = [...this.#pins];
    const places = rows === null ? [] : this.#rowsOf(rows, tags);
    return tags.map((tag, at) => ({ tag, row: places[at] ?? null, isDeleted: this.#deleted.has(tag) }));
  }

  /** The chosen rows in the table's order. It throws if one has left. */
  runsIn(rows: RowSet, choice: RowChoice): RowRun[] {
    const ends: readonly RowEnd[] = "tags" in choice ? choice.tags.map((tag) => ({ tag })) : [choice.from, choice.to];
    const found = this.#rowsOf(
      rows,
      ends.map((end) => ("tag" in end ? end.tag : 0)),
    );
    const positions = ends.map((end, at) => {
      const row = "tag" in end ? found[at] : end.row;
      if (typeof row !== "number") throw new Error(`${ends.length > 1 ? "A" : "The"} selected row has left the table.`);
      return row;
    });
    positions.sort((one, other) => one - other);
    const [first = 0, last = 0] = positions;
    if (!("tags" in choice)) return [{ firstRow: first, rowCount: last - first + 1 }];
    return positions.map((firstRow) => ({ firstRow, rowCount: 1 }));
  }

  #rowsOf(rows: RowSet, tags: readonly number[]): (number | null)[] {
    const ids = tags.map((tag) => this.#ids.get(tag));
    return positionsOf(rows, ids);
  }

  #leave(id: number): void {
    const tag = this.#forget(id);
    const successor = this.#doomed.get(id)?.();
    if (tag === undefined || successor === undefined) return;
    if (successor !== null) this.#bind(successor, tag);
    else if (this.#pins.has(tag)) this.#deleted.add(tag);
  }

  #bind(id: number, tag: number, name?: string): number {
    this.#forget(id);
    if (name !== undefined) this.#names.set(tag, name);
    this.#tags.set(id, tag);
    this.#ids.set(tag, id);
    return tag;
  }

  #forget(id: number): number | undefined {
    const tag = this.#tags.get(id);
    this.#tags.delete(id);
    this.#ids.delete(tag ?? 0);
    this.#names.delete(tag ?? 0);
    return tag;
  }
}
