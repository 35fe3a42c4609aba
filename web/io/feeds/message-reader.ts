// Finds the rows of a message, with the scanner that reads files.

import type { Column, Columns } from "../../engine/columns/column.ts";
import type { TableData } from "../../engine/columns/column-store.ts";
import { type JsonPlace, JsonScanner, Seen } from "../../wasm/json/json-scanner.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { IdRange } from "../../wasm/rows/rows.ts";
import { CellReader } from "../json/cells.ts";
import { type JsonPath, keysOfPath } from "../json/path.ts";
import { scanPiece } from "../json/scan-text.ts";
import type { FeedOptions } from "./options.ts";

/** The columns, if each value at `rows` is a row. */
interface Reading {
  readonly rows: JsonPlace;
  readonly places: readonly JsonPlace[];
  readonly columns: Columns;
}

function follow(start: JsonPlace, path: JsonPath): JsonPlace {
  return keysOfPath(path).reduce((place, key) => place.member(key), start);
}

export class MessageReader {
  private readonly scanner: JsonScanner;
  private readonly single: Reading;
  private readonly list: Reading;

  constructor(
    private readonly memory: MemoryOwner,
    schema: Columns,
    { path = [], keys = {}, epochUnit }: FeedOptions,
  ) {
    const scanner = new JsonScanner(memory);
    const paths = new Map(Object.entries(keys));
    const readingAt = (rows: JsonPlace): Reading => {
      const places: JsonPlace[] = [];
      const columns = new Map<string, Column>();
      for (const [name, { type }] of schema) {
        const place = follow(rows, paths.get(name) ?? name);
        const cells = new CellReader(scanner, name, type, epochUnit);
        place.collect(rows);
        places.push(place);
        columns.set(name, { type, readCost: 1, read: (ids) => cells.read(place.spansOf(ids)) });
      }
      return { rows, places, columns };
    };
    this.scanner = scanner;
    this.single = readingAt(follow(scanner.root, path));
    this.list = readingAt(this.single.rows.element());
  }

  /**
   * The message's rows, or null if it has a value for no column. They last until the next message. This throws for
   * text that is not JSON, and reading a column throws for a value that is not of its type.
   */
  read(text: string): TableData | null {
    this.scanner.start(false);
    scanPiece(this.scanner, text, true);
    const { rows, places, columns } = this.single.rows.seen === Seen.Array ? this.list : this.single;
    if (rows.strayLine > 0) throw new Error("It has a row that is not an object. The option map can make one of it.");
    if (places.every((place) => place.cellCount === 0)) return null;
    return { rows: new IdRange(this.memory.wasm, 0, rows.count), columns };
  }
}
