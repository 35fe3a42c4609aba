// Finds the rows of a message, with the scanner that reads files.

import type { Column, Columns } from "../../engine/columns/column.ts";
import type { TableData } from "../../engine/columns/column-store.ts";
import { STRING } from "../../engine/types/data-type.ts";
import { type JsonPlace, JsonScanner, Seen, Spread } from "../../wasm/json/json-scanner.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import { Batch } from "../../wasm/rows/batch.ts";
import { IdRange } from "../../wasm/rows/rows.ts";
import { Vector } from "../../wasm/vector/vector.ts";
import { CellReader } from "../json/cells.ts";
import { scanPiece } from "../json/scan-text.ts";
import { type FeedPath, type RowOptions, stepsOf } from "./options.ts";

export interface ReaderOptions extends Pick<RowOptions, "path" | "keys" | "messageKeys" | "epochUnit"> {
  readonly topicColumn?: string | undefined;
}

/** The columns, if each value at `rows` is a row. A message has rows if one of `places` has a value. */
interface Reading {
  readonly rows: JsonPlace;
  readonly places: readonly JsonPlace[];
  readonly columns: Columns;
  readonly placeOfColumn: ReadonlyMap<string, JsonPlace>;
}

function follow(start: JsonPlace, path: FeedPath): JsonPlace {
  return stepsOf(path).reduce((place, step) => {
    if (typeof step === "string") return place.member(step);
    place.spread(Spread.ByPosition);
    return place.member(String.fromCharCode(step));
  }, start);
}

/** The columns that each row has its own value of, with where it is. */
export function rowPaths(
  schema: Columns,
  { keys = {}, messageKeys = {}, topicColumn }: ReaderOptions,
): Map<string, FeedPath> {
  const own = [...schema.keys()].filter((name) => name !== topicColumn && !Object.hasOwn(messageKeys, name));
  return new Map(own.map((name) => [name, Object.hasOwn(keys, name) ? (keys[name] as FeedPath) : name]));
}

export class MessageReader {
  /** The columns that the options give a place, and that no message with rows has had a value for. */
  readonly unmet: Set<string>;
  private readonly scanner: JsonScanner;
  private readonly single: Reading;
  private readonly objects: Reading;
  private readonly arrays: Reading | undefined;
  /** A scanner takes an array's elements as one place or as many, so a lone row that is an array needs a second. */
  private readonly lone: { readonly scanner: JsonScanner; readonly reading: Reading } | undefined;
  private topic = "";

  constructor(
    private readonly memory: MemoryOwner,
    private readonly schema: Columns,
    private readonly options: ReaderOptions,
  ) {
    const { path = [], keys = {} } = options;
    const paths = [...rowPaths(schema, options)];
    const placed = paths.filter(([, each]) => typeof stepsOf(each)[0] === "number");
    const named = paths.filter((entry) => !placed.includes(entry));
    const inOrder = Object.keys(keys).length === 0 && paths.map(([name], index) => [name, index] as const);
    const scanner = new JsonScanner(memory);
    const top = follow(scanner.root, path);
    this.unmet = new Set(Object.keys({ ...keys, ...options.messageKeys }));
    this.scanner = scanner;
    this.single = this.readingAt(scanner, top, named);
    this.objects = this.readingAt(scanner, top.element(), named);
    if (inOrder || placed.length > 0) this.arrays = this.readingAt(scanner, top.element(), inOrder || placed);
    if (placed.length === 0) return;
    const second = new JsonScanner(memory);
    this.lone = { scanner: second, reading: this.readingAt(second, follow(second.root, path), placed) };
  }

  /**
   * The message's rows, or null if it has a value for no column. They last until the next message. This throws for
   * text that is not JSON, and reading a column throws for a value that is not of its type.
   */
  read(text: string, topic: string = ""): TableData | null {
    this.topic = topic;
    const { rows, places, columns, placeOfColumn } = this.scan(text);
    if (places.every((place) => place.cellCount === 0)) return null;
    for (const name of this.unmet) if (placeOfColumn.get(name)?.cellCount) this.unmet.delete(name);
    if (this.options.messageKeys !== undefined && this.scanner.root.count > 1) {
      throw new Error("It has several JSON values, so messageKeys could mean any of them.");
    }
    return { rows: new IdRange(this.memory.wasm, 0, rows.count), columns };
  }

  private scan(text: string): Reading {
    const { scanner, single, objects, arrays, lone } = this;
    scanner.start(false);
    scanPiece(scanner, text, true);
    const reading = single.rows.seen === Seen.Array ? objects : single;
    if (reading.rows.strayLine === 0) return reading;
    if (reading === objects && objects.rows.seen === Seen.Array && arrays !== undefined) return arrays;
    if (reading === objects && lone !== undefined) {
      lone.scanner.start(false);
      scanPiece(lone.scanner, text, true);
      return lone.reading;
    }
    throw new Error(
      "It has a row that is not an object. For an array, give keys their places, as in { Price: 0 }. Else use map.",
    );
  }

  private readingAt(scanner: JsonScanner, rows: JsonPlace, paths: readonly (readonly [string, FeedPath])[]): Reading {
    const { messageKeys = {}, topicColumn, epochUnit } = this.options;
    const [inRow, inMessage] = [new Map(paths), new Map(Object.entries(messageKeys))];
    const places: JsonPlace[] = [];
    const columns = new Map<string, Column>();
    const placeOfColumn = new Map<string, JsonPlace>();
    for (const [name, { type }] of this.schema) {
      const cells = new CellReader(scanner, name, type, epochUnit);
      const [own, shared] = [inRow.get(name), inMessage.get(name)];
      let read: Column["read"] = (ids) => Vector.nulls(ids.wasm, type.storage, ids.count);
      if (own !== undefined) {
        const place = follow(rows, own);
        place.collect(rows);
        places.push(place);
        placeOfColumn.set(name, place);
        read = (ids): Vector => cells.read(place.spansOf(ids));
      } else if (shared !== undefined) {
        const place = follow(scanner.root, shared);
        place.collect(scanner.root);
        placeOfColumn.set(name, place);
        read = ({ wasm, count }): Vector =>
          Vector.filled(wasm, type.storage, count, cells.read(place.spansOf(Batch.range(wasm, 0, 1))).at(0));
      } else if (name === topicColumn) {
        read = ({ wasm, count }): Vector =>
          Vector.filled(wasm, type.storage, count, STRING.encode(this.topic, wasm.pool));
      }
      columns.set(name, { type, readCost: 1, read });
    }
    return { rows, places, columns, placeOfColumn };
  }
}
