import type { PartitionedTable, Table } from "../../api/table/table.ts";
import type { ColumnInfo } from "../../api/table/table-definition.ts";
import { derive, nodeOf } from "../../api/table/table-handle.ts";
import { cellText } from "../../api/values/cell-text.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import { contentOf } from "../../engine/opaque.ts";
import { mergePartitions } from "../../operators/partition/merge-partitions.ts";
import { readCells, versionOf } from "../grid/viewport.ts";
import { clip, LIMITS } from "../limits.ts";
import { listScript, searchIn } from "./apply-query.ts";
import { quickFilterCondition } from "./quick-filter.ts";
import { Stage } from "./stage.ts";
import { type PartitionKey, type PartitionKeys, QUERY_LIMITS } from "./table-query.ts";
import { valueFilter } from "./value-filter.ts";

interface Key extends PartitionKey {
  /** Picks this key's row from the listing. */
  readonly conditions: readonly string[];
}

function keyColumnsOf(partitioned: PartitionedTable): ColumnInfo[] {
  const { columns } = partitioned.table();
  return partitioned.keyColumnNames().flatMap((name) => columns.filter((column) => column.name === name));
}

function keyCondition(column: ColumnInfo, value: unknown, text: string | null): string {
  // An Object column compares with a number by value, where its text in a formula might gain a ".0".
  const type = column.type === "Object" && typeof value === "number" ? "double" : column.type;
  return quickFilterCondition({ ...column, type }, valueFilter(type, text));
}

function readKeys(table: Table, columns: readonly ColumnInfo[]): Key[] {
  const names = columns.map(({ name }) => name);
  const cells = readCells(table, 0, QUERY_LIMITS.keys, names);
  const types = names.map((name) => columnNamed(nodeOf(table).columns, name).type);
  return Array.from({ length: Math.min(table.size, QUERY_LIMITS.keys) }, (_, row) => {
    const values = cells.map((column) => column.values[row]);
    const texts = types.map((type, index) => (values[index] === null ? null : cellText(type, values[index])));
    return {
      id: clip(JSON.stringify(texts), LIMITS.name),
      label: clip(texts.map((text) => (text === "" ? '""' : String(text))).join(", ") || "All rows", LIMITS.name),
      conditions: columns.map((column, index) => keyCondition(column, values[index], texts[index] ?? null)),
    };
  });
}

/** Which constituent of a partitioned table its panel shows: the user's, or until they choose, the first. */
export class KeyChoice {
  readonly #search: Stage<Table> = new Stage();
  /** The chosen key's row of the listing, while it has one. */
  readonly #match: Stage<Table> = new Stage();
  /** The rows of all its constituents, while it has several. */
  readonly #merged: Stage<Table> = new Stage();
  #listed: { readonly table: Table; readonly version: number; readonly keys: readonly Key[] } | null = null;
  #chosen: Key | null = null;
  #isUsersChoice: boolean = false;
  /** The key columns that the choice is for. */
  #shape: string = "";
  #found: { readonly row: Table; readonly version: number; readonly table: Table | null } | null = null;

  /** Unlike `constituentFor`, this also works in a fresh run, where the key is still to come. */
  get script(): string[] {
    const conditions = this.#chosen?.conditions ?? [];
    return conditions.length === 0 ? [".merge()"] : [`.filter(${listScript(conditions)})`, ".merge()"];
  }

  choose(id: string): void {
    const key = this.#listed?.keys.find((listed) => listed.id === id);
    if (key !== undefined) {
      this.#chosen = key;
      this.#isUsersChoice = true;
    }
  }

  /** The listing must be readable. The table is an empty one while the key is away. */
  follow(partitioned: PartitionedTable, search: string): { readonly table: Table; readonly keys: PartitionKeys } {
    const listing = partitioned.table();
    const columns = keyColumnsOf(partitioned);
    const shape = JSON.stringify(columns);
    if (shape !== this.#shape) {
      this.#shape = shape;
      this.#chosen = null;
      this.#isUsersChoice = false;
    }
    const names = columns.map(({ name }) => name);
    if (search === "") this.#search.release();
    const found =
      search === "" ? listing : this.#search.get(listing, search, (all) => searchIn(all, names, search).table);
    if (this.#listed?.table !== found || this.#listed.version !== versionOf(found)) {
      this.#listed = { table: found, version: versionOf(found), keys: readKeys(found, columns) };
    }
    let table = this.#constituentOf(partitioned);
    if (table === null && !this.#isUsersChoice) {
      this.#chosen = this.#listed.keys[0] ?? null;
      table = this.#constituentOf(partitioned);
    }
    const keys = {
      names: names.map((name) => clip(name, LIMITS.name)),
      listed: [...new Map(this.#listed.keys.map(({ id, label }) => [id, { id, label }])).values()],
      foundCount: found.size,
      count: listing.size,
      chosen: this.#chosen && { id: this.#chosen.id, label: this.#chosen.label },
      isPresent: table !== null,
    };
    return { table: table ?? contentOf(partitioned).emptyConstituent, keys };
  }

  /** Lets go of every table, but remembers the choice. */
  release(): void {
    this.#search.release();
    this.#merged.release();
    this.#match.release();
    this.#listed = null;
    this.#found = null;
  }

  #constituentOf(partitioned: PartitionedTable): Table | null {
    const listing = partitioned.table();
    const chosen = this.#chosen;
    if (chosen === null) return null;
    const row = this.#match.get(listing, chosen.conditions, (all) => all.where([...chosen.conditions]));
    if (row.size > 1 && !partitioned.uniqueKeys()) {
      const { nodes } = contentOf(partitioned);
      return this.#merged.get(row, null, (all) => derive(all, (listing) => mergePartitions({ ...nodes, listing })));
    }
    this.#merged.release();
    if (this.#found?.row !== row || this.#found.version !== versionOf(row)) {
      // Reading a cell does not keep its table live. The listing does.
      const table = readCells(row, 0, 1, [partitioned.constituentColumnName()])[0]?.values[0] as Table | undefined;
      this.#found = { row, version: versionOf(row), table: table ?? null };
    }
    return this.#found.table;
  }
}
