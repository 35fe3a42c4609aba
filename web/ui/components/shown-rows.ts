// A press arrives some cycles after the user saw the row, so the rows that went to the grid are kept for a while.

import type { Table } from "../../api/table/table.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import {
  type Alignment,
  type GridExtras,
  readCellsAt,
  readRowKeys,
  readWholeValues,
  rowsOf,
  type ShownColumn,
  type ViewportNotes,
  type ViewportWatcher,
} from "../../models/grid/viewport.ts";
import type { MarkReader } from "./mark-reader.ts";

/** At the usual ten cycles a second, this is a button held down for ten seconds. */
const MOST_VIEWPORTS = 100;

export interface CellData {
  readonly value: unknown;
  /** As the grid shows it. It is empty for null. */
  readonly text: string;
  readonly type: string;
}

export type RowDataMap = Record<string, CellData & { readonly isGrouped: false; readonly isExpandable: false }>;

/** What stays the same from one viewport of a table to the next. */
export interface Shown {
  /** The script's own table, whose rows the keys name. As a node, it does not keep a dropped table from going. */
  readonly source: TableNode;
  readonly alwaysFetched: readonly string[];
  readonly alignmentColumns: ReadonlyMap<string, string>;
  /** Whether a press or a menu may ask what was shown. */
  readonly remembers: boolean;
  readonly marks: MarkReader | undefined;
}

export class SeenViewport {
  constructor(
    readonly shown: Shown,
    readonly firstRow: number,
    readonly rowKeys: readonly number[],
    /** The grid's columns. */
    readonly names: readonly string[],
    private readonly types: ReadonlyMap<string, string>,
    private readonly columns: ReadonlyMap<string, ShownColumn>,
  ) {}

  cell(position: number, name: string): CellData | undefined {
    const column = this.columns.get(name);
    if (column === undefined) return undefined;
    return { value: column.values[position], text: column.texts[position] ?? "", type: this.types.get(name) ?? "" };
  }

  row(position: number, names: Iterable<string> = this.columns.keys()): RowDataMap {
    return Object.fromEntries(
      Array.from(names, (name) => [
        name,
        { ...(this.cell(position, name) as CellData), isGrouped: false, isExpandable: false },
      ]),
    );
  }
}

export class ShownRows {
  private readonly viewports = new Map<number, SeenViewport>();
  private lastStamp = 0;

  at(stamp: number): SeenViewport | undefined {
    return this.viewports.get(stamp);
  }

  /** `whole` has the hidden columns too. A summary needs none, since its grid's own table has them. */
  extrasFor(whole: Table | null, shown: Shown): GridExtras {
    const { remembers, alignmentColumns, marks } = shown;
    const isNeeded = remembers || alignmentColumns.size > 0 || marks?.isEmpty === false;
    return isNeeded ? { watch: this.#watcherFor(whole, shown), version: () => marks?.version ?? 0 } : {};
  }

  #watcherFor(whole: Table | null, shown: Shown): ViewportWatcher {
    return (table, firstRow, rowCount, columns): ViewportNotes => {
      const rows = whole ?? table;
      const ids = rowsOf(table, firstRow, rowCount);
      const read = (name: string): ShownColumn => {
        const [{ values = [], texts = [] } = {}] = readCellsAt(rows, ids, [name]);
        return { name, values, texts };
      };
      const alignments = columns.map(({ name }) => {
        const holder = shown.alignmentColumns.get(name);
        return holder === undefined ? null : (read(holder).values as (Alignment | null)[]);
      });
      const marks = shown.marks?.read(
        { table: rows, ids },
        columns.map(({ name }) => name),
      );
      if (!shown.remembers) return { stamp: 0, alignments, marks };
      const types = new Map([...rows.columns, ...table.columns].map(({ name, type }) => [name, type]));
      const byName = new Map<string, ShownColumn>();
      for (const { name, values, texts } of columns) {
        const mayBeCut = /^String$|]$/.test(types.get(name) ?? "");
        byName.set(name, { name, texts, values: mayBeCut ? readWholeValues(table, firstRow, rowCount, name) : values });
      }
      for (const name of shown.alwaysFetched) byName.set(name, byName.get(name) ?? read(name));
      const rowKeys = readRowKeys(table, firstRow, rowCount);
      const names = table.columns.map(({ name }) => name);
      this.viewports.set(++this.lastStamp, new SeenViewport(shown, firstRow, rowKeys, names, types, byName));
      this.viewports.delete(this.lastStamp - MOST_VIEWPORTS);
      return { stamp: this.lastStamp, alignments, marks };
    };
  }
}
