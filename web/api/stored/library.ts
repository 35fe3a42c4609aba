import { type Columns, pickColumns } from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { BOOLEAN_RULE, checkOptions } from "../../io/check-options.ts";
import { ChainReader, newsIn } from "../../io/stored/chain.ts";
import type { Edit } from "../../io/stored/edit.ts";
import { Keeper } from "../../io/stored/keeper.ts";
import { collectAdditions, recording } from "../../io/stored/recording.ts";
import { withReplayed } from "../../io/stored/replay.ts";
import { type Shape, typesOf } from "../../io/stored/shape.ts";
import { storedInput } from "../../io/stored/stored-input.ts";
import { settleWatchers } from "../../io/stored/watch.ts";
import type { RowLimits } from "../../operators/parts/kept-rows.ts";
import { StaticCopy } from "../../sources/static-copy.ts";
import { timeColumnNamed } from "../../sources/time-column.ts";
import { isTableName, LONGEST_TABLE_NAME } from "../../store/table-limits.ts";
import { toDurationNanos } from "../../time/duration.ts";
import { countOf, nameOf, namesOf, optionsOf } from "../arguments/arguments.ts";
import type { InputTableOptions } from "../sources/input-table.ts";
import { localNodeOf } from "../sources/row-data.ts";
import { Table } from "../table/table.ts";
import { type ColumnTypes, emptyDataOf } from "../table/table-definition.ts";
import { isTable } from "../table/table-handle.ts";
import type { ReadStoredOptions, RecordOptions } from "./options.ts";
import { RecordedTable, StoredTable } from "./stored-tables.ts";

function checkName(taker: string, name: unknown): void {
  if (isTableName(name)) return;
  throw new TypeError(
    `${taker} starts with a name of 1 to ${LONGEST_TABLE_NAME} characters, on one line and with no space around it, but got ${describeValue(name)}.`,
  );
}

/** After an await, the script's scope, context and line are put aside. The result makes a table as if they were not. */
function resumer(engine: Engine): <Result>(make: () => Result) => Result {
  const { ambient, operation } = engine;
  const site = new Error();
  return (make) => {
    engine.operation = operation;
    try {
      return engine.within(ambient, () => engine.call(make, site));
    } finally {
      engine.operation = undefined;
    }
  };
}

export function storedTable(
  engine: Engine,
  name: string,
  columns: ColumnTypes,
  options?: InputTableOptions,
): Promise<StoredTable> {
  const resume = resumer(engine);
  return engine.callAsync(async () => {
    checkName("storedTable", name);
    if (isTable(columns))
      throw new TypeError(
        "storedTable takes column types, such as a table's columns. Then add the rows that it should start with.",
      );
    const schema = emptyDataOf(engine, columns).columns;
    const keys = [...pickColumns(schema, namesOf([optionsOf(options, ["keyCols"]).keyCols ?? []])).keys()];
    const shape: Shape = { maker: "storedTable", types: typesOf(schema), keys, limits: {} };
    return Keeper.open(engine, name, shape, (keeper, edits) =>
      resume(() => new StoredTable(storedInput(engine, keeper, edits))),
    );
  });
}

function limitsOf(columns: Columns, options: RecordOptions | undefined): RowLimits {
  const { maxRows, maxAge, timeCol } = optionsOf(options, ["maxRows", "maxAge", "timeCol"]);
  const rows = maxRows === undefined ? undefined : countOf(maxRows, "maxRows");
  if (rows === 0) throw new RangeError("maxRows must be above 0.");
  if (timeCol !== undefined) timeColumnNamed(columns, nameOf(timeCol));
  if (maxAge === undefined) return { maxRows: rows };
  if (timeCol === undefined)
    throw new TypeError(
      'maxAge needs timeCol, the column of each row\'s time, as in { maxAge: "PT1H", timeCol: "Timestamp" }.',
    );
  // Elsewhere a number counts nanoseconds. One meant as milliseconds would here delete the history.
  if (typeof maxAge === "number" || typeof maxAge === "bigint")
    throw new TypeError(`maxAge needs a unit, as in "PT10M" for ten minutes, but got ${describeValue(maxAge)}.`);
  const nanos = toDurationNanos(maxAge);
  if (nanos <= 0n) throw new RangeError("maxAge must be above 0.");
  return { maxRows: rows, age: { column: nameOf(timeCol), nanos } };
}

export function recordTable(
  engine: Engine,
  name: string,
  table: Table,
  options?: RecordOptions,
): Promise<RecordedTable> {
  const resume = resumer(engine);
  return engine.callAsync(async () => {
    checkName("recordTable", name);
    const source = localNodeOf(engine, table);
    const columns = visibleColumns(source.columns);
    const shape: Shape = {
      maker: "recordTable",
      types: typesOf(columns),
      keys: [],
      limits: limitsOf(columns, options),
    };
    const fresh: Edit[] = [];
    const collector = collectAdditions(source, shape, fresh);
    const show = (keeper: Keeper, stored: readonly Edit[]): RecordedTable => {
      collector.prepareToRead();
      const node = recording(source, keeper, stored, fresh);
      // Like a listener, it goes on though no variable holds it.
      if (engine.ambient.openScope() === undefined) node.retain();
      return new RecordedTable(node);
    };
    return Keeper.open(engine, name, shape, (keeper, stored) => resume(() => show(keeper, stored))).finally(() =>
      collector.release(),
    );
  });
}

export function readStoredTable(engine: Engine, name: string, options: ReadStoredOptions = {}): Promise<Table> {
  const resume = resumer(engine);
  return engine.callAsync(async () => {
    checkName("readStoredTable", name);
    checkOptions("readStoredTable", options, { skipDamaged: BOOLEAN_RULE });
    await settleWatchers(engine, name);
    const warn = (sentence: string): void =>
      engine.host.log("warn", `The stored table ${JSON.stringify(name)} lacks some edits. ${sentence}`);
    const { segments, stamp } = await (await ChainReader.create(engine, name)).read(
      0,
      options.skipDamaged ? warn : undefined,
    );
    const shape = segments.at(-1)?.shape;
    if (shape === undefined)
      throw new Error(
        `${stamp === "" ? "Nothing is stored" : "Nothing can be read"} under the name ${JSON.stringify(name)}.`,
      );
    return resume(() =>
      withReplayed(
        engine,
        shape,
        newsIn(segments, 0).edits,
        (data) => new Table(new TableNode(engine, {}, (context) => new StaticCopy(context, data))),
      ),
    );
  });
}
