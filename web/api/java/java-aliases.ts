// The spellings of Deephaven's Java API. Each only calls the plain function that the manual describes.

import { TABLE_ATTRIBUTES } from "../../engine/attributes/attributes.ts";
import type { Engine } from "../../engine/engine.ts";
import type { SnapshotOptions } from "../../operators/snapshot-when.ts";
import type { DurationLike } from "../../time/duration.ts";
import type { InstantLike } from "../../time/instant.ts";
import { namesOf, type Varargs } from "../arguments/arguments.ts";
import type { GeneratedTableFunctions } from "../sources/generated-table.ts";
import { createInputTable, type InputTable } from "../sources/input-table.ts";
import type { LiveSourceFunctions } from "../sources/live-sources.ts";
import type { TablePublisher, TablePublisherOptions } from "../sources/table-publisher.ts";
import { createTimeTable, type TimeTableOptions } from "../sources/time-table.ts";
import { Filter } from "../table/filter.ts";
import type { JoinFunctions, MultiJoinTable } from "../table/join-functions.ts";
import { SnapshotFlag, type SnapshotWhenArguments, snapshotOptionsOf } from "../table/snapshot-options.ts";
import type { Table } from "../table/table.ts";
import { type ColumnInfo, type ColumnTypes, colDef } from "../table/table-definition.ts";
import { isTable } from "../table/table-handle.ts";
import type { ColumnDefinitions, JavaAliases, TimeTableSteps } from "./java-alias-types.ts";

const COLUMN_FACTORIES: Record<Exclude<keyof ColumnDefinitions, "of" | "fromGenericType">, string> = {
  ofBoolean: "boolean",
  ofByte: "byte",
  ofChar: "char",
  ofShort: "short",
  ofInt: "int",
  ofLong: "long",
  ofFloat: "float",
  ofDouble: "double",
  ofString: "String",
  ofTime: "Instant",
  ofLocalDate: "LocalDate",
  ofLocalTime: "LocalTime",
  ofDuration: "Duration",
};

function columnDefinitions(): ColumnDefinitions {
  const typed = Object.entries(COLUMN_FACTORIES).map(([factory, type]) => [
    factory,
    (name: string): ColumnInfo => colDef(name, type),
  ]);
  return { ...Object.fromEntries(typed), of: colDef, fromGenericType: colDef };
}

class TimeTableBuilder implements TimeTableSteps {
  readonly #engine: Engine;
  #period: DurationLike | undefined;
  #options: TimeTableOptions = {};

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  period(period: DurationLike): this {
    this.#period = period;
    return this;
  }

  startTime(startTime: InstantLike | null): this {
    this.#options = { ...this.#options, startTime };
    return this;
  }

  blinkTable(blinkTable: boolean): this {
    this.#options = { ...this.#options, blinkTable };
    return this;
  }

  build(): Table {
    const period = this.#period;
    if (period === undefined) throw new Error('A time table needs a period, as in .period("PT1S").');
    return this.#engine.call(() => createTimeTable(this.#engine, [period, this.#options]));
  }
}

function inputTableAliases(
  engine: Engine,
): Pick<JavaAliases, Extract<keyof JavaAliases, `${string}InputTable${string}`>> {
  const make = (initial: ColumnTypes | Table, keyCols: readonly string[]): InputTable =>
    engine.call(() => createInputTable(engine, initial, { keyCols }));
  return {
    AppendOnlyArrayBackedInputTable: { make: (initial: ColumnTypes | Table): InputTable => make(initial, []) },
    KeyedArrayBackedInputTable: {
      make: (initial: ColumnTypes | Table, ...keys: Varargs<string>): InputTable => {
        const keyCols = namesOf(keys);
        if (keyCols.length === 0) throw new Error("A keyed input table needs at least one key column.");
        return make(initial, keyCols);
      },
    },
    InputTableStatusListener: { DEFAULT: {} },
  };
}

/** From the three Booleans and the stamps, or from flags and the stamps. */
function snapshotWhenOptionsOf(...args: readonly unknown[]): SnapshotOptions {
  if (typeof args[0] !== "boolean") return snapshotOptionsOf(args as SnapshotWhenArguments);
  const [initial, incremental, history, ...stampCols] = args as [boolean, boolean, boolean, ...Varargs<string>];
  return { initial, incremental, history, stampCols: namesOf(stampCols) };
}

/** The keys, if there are any, come before the tables. */
function multiJoinOf({ multiJoin }: JoinFunctions, args: readonly unknown[]): MultiJoinTable {
  const items = args.flat();
  const keys = items.filter((item) => typeof item === "string");
  return multiJoin(items.filter((item) => typeof item !== "string") as Table[], keys);
}

export function createJavaAliases(
  engine: Engine,
  plain: LiveSourceFunctions & JoinFunctions & GeneratedTableFunctions,
): JavaAliases {
  return {
    SnapshotWhenOptions: { of: snapshotWhenOptionsOf, Flag: SnapshotFlag },
    FunctionGeneratedTableFactory: {
      create: (generate: () => Table, ...triggers: Varargs<number | Table>): Table => {
        const [first] = triggers;
        return plain.functionGeneratedTable(
          generate,
          typeof first === "number" ? { refreshIntervalMs: first } : { sourceTables: triggers.flat() as Table[] },
        );
      },
    },
    FilterOr: { of: Filter.or },
    FilterAnd: { of: Filter.and },
    FilterNot: { of: Filter.not },
    ColumnName: { of: (name: string): string => name, from: (...names: Varargs<string>): string[] => namesOf(names) },
    OuterJoinTools: { leftOuterJoin: plain.leftOuterJoin, fullOuterJoin: plain.fullOuterJoin },
    MultiJoinFactory: { of: (...args: readonly unknown[]): MultiJoinTable => multiJoinOf(plain, args) },
    Table: { ...TABLE_ATTRIBUTES, [Symbol.hasInstance]: (value: unknown): value is Table => isTable(value) },
    ColumnDefinition: columnDefinitions(),
    ...inputTableAliases(engine),
    timeTableBuilder: (): TimeTableBuilder => new TimeTableBuilder(engine),
    TablePublisher: {
      of: (
        name: string,
        definition: ColumnTypes,
        onFlush: TablePublisherOptions["onFlush"] = null,
        onShutdown: TablePublisherOptions["onShutdown"] = null,
      ): TablePublisher => plain.tablePublisher(name, definition, { onFlush, onShutdown }).publisher,
    },
    Replayer: class Replayer extends plain.TableReplayer {
      replay(table: Table, timeColumn: string): Table {
        return this.addTable(table, timeColumn);
      }
    },
    RingTableTools: { of: plain.ringTable },
    BlinkTableTools: { blinkToAppendOnly: plain.blinkToAppendOnly },
    AddOnlyToBlinkTableAdapter: { toBlink: plain.addOnlyToBlink },
    toBlink: plain.addOnlyToBlink,
    WindowCheck: { addTimeWindow: plain.timeWindow },
    addTimeWindow: plain.timeWindow,
  };
}
