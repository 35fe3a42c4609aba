import type { Engine } from "../engine/engine.ts";
import type { TableNode } from "../engine/graph/table-node.ts";
import { LIBRARY_CONSTANTS } from "../formula/library/library.ts";
import { merge, mergeSorted } from "../operators/merge.ts";
import { emptyTable } from "../sources/empty-table.ts";
import * as AGGREGATION_GLOBALS from "./aggregation/aggregation-functions.ts";
import { AggSpec } from "./aggregation/aggregation-spec.ts";
import { countOf, type Varargs } from "./arguments/arguments.ts";
import { refusingSurplusOptions } from "./arguments/surplus-options.ts";
import { createFeedFunctions, type FeedFunctions } from "./feeds/feed-functions.ts";
import { createFigureFunctions, type FigureFunctions } from "./figure/figure-functions.ts";
import { createFileFunctions, type FileFunctions } from "./files/files.ts";
import type { JavaAliases } from "./java/java-alias-types.ts";
import { createJavaAliases } from "./java/java-aliases.ts";
import { createToolFunctions, type ToolFunctions } from "./java/tool-functions.ts";
import { createListenerFunctions, type ListenerFunctions } from "./listeners/listener.ts";
import { createRemoteFunctions, type RemoteFunctions } from "./remote/remote-functions.ts";
import { type ContextFunctions, createContextFunctions } from "./scopes/execution-context.ts";
import { createLivenessFunctions, type LivenessFunctions } from "./scopes/liveness.ts";
import * as columnBuilders from "./sources/column-builders.ts";
import { createGeneratedTableFunctions, type GeneratedTableFunctions } from "./sources/generated-table.ts";
import { createInputTable, type InputTable, type InputTableOptions } from "./sources/input-table.ts";
import { createLiveSourceFunctions, type LiveSourceFunctions } from "./sources/live-sources.ts";
import { createNewTable, type NewTableArguments } from "./sources/new-table.ts";
import { createTimeTable, type TimeTableArguments } from "./sources/time-table.ts";
import { createStoredFunctions, type StoredFunctions } from "./stored/stored-functions.ts";
import {
  createSummaryGlobals,
  RESHAPING_FUNCTIONS,
  type ReshapingFunctions,
  type SummaryGlobals,
} from "./summary/summary-functions.ts";
import { Filter } from "./table/filter.ts";
import { createJoinFunctions, type JoinFunctions } from "./table/join-functions.ts";
import { guardFunctions, operationsOf } from "./table/operation-guard.ts";
import { SortColumn } from "./table/sort-column.ts";
import { Table } from "./table/table.ts";
import { type ColumnTypes, colDef, TableDefinition } from "./table/table-definition.ts";
import { createExposer, nodeOf } from "./table/table-handle.ts";
import { UPDATE_BY_GLOBALS, type UpdateByGlobals } from "./update-by/update-by.ts";
import { createTimeFunctions } from "./values/time-functions.ts";

/** The functions that make tables. */
export interface TableFunctions {
  /**
   * A static table with rows and no columns, to fill with `update`.
   * @example emptyTable(1_000_000).update("X = i", "Y = randomDouble(0, 1)");
   */
  emptyTable(size: number | bigint): Table;

  /**
   * A static table, from columns, an array of row objects or an object of arrays. Plain numbers become doubles.
   * @example newTable(stringCol("Sym", "ACME", "BOLT"), intCol("Size", 100, 250));
   * @example newTable([{ Sym: "ACME", Size: 100 }], { types: { Size: "int" } });
   */
  newTable(...args: NewTableArguments): Table;

  /**
   * A table that gains one row, with a `Timestamp`, in each period.
   * @example timeTable("PT0.1S").update("X = i");
   */
  timeTable(...args: TimeTableArguments): Table;

  /**
   * A table to edit with `add` and `delete`, from column types or from a table whose rows it starts with.
   * @example const orders = inputTable({ Id: "int", Size: "int" }, { keyCols: "Id" });
   */
  inputTable(columns: ColumnTypes | Table, options?: InputTableOptions): InputTable;

  /**
   * Stacks tables that have the same columns: all rows of the first, then of the second, and so on.
   * @example merge(buys, sells);
   */
  merge(...tables: Varargs<Table | null | undefined>): Table;

  /**
   * Interleaves static tables that each ascend by the key. Ties go to the earlier table.
   * @example mergeSorted("Timestamp", monday, tuesday);
   */
  mergeSorted(key: string, ...tables: Varargs<Table | null | undefined>): Table;
}

type AggregationFunctions = typeof AGGREGATION_GLOBALS;

/** The API's share of a script's globals. The types of the time functions and constants are generated. */
export interface ApiGlobals
  extends TableFunctions,
    LiveSourceFunctions,
    FeedFunctions,
    RemoteFunctions,
    StoredFunctions,
    JoinFunctions,
    GeneratedTableFunctions,
    ListenerFunctions,
    FigureFunctions,
    LivenessFunctions,
    ContextFunctions,
    FileFunctions,
    AggregationFunctions,
    UpdateByGlobals,
    JavaAliases,
    ReshapingFunctions,
    SummaryGlobals,
    ToolFunctions,
    Omit<typeof columnBuilders, "ColumnValues"> {
  /**
   * The aggregations that `aggAllBy` applies to every column.
   * @example trades.aggAllBy(AggSpec.max(), "Sym");
   */
  readonly AggSpec: typeof AggSpec;
  /**
   * Combines conditions for `where`.
   * @example trades.where(Filter.or("Size < 10", "Size > 500"));
   */
  readonly Filter: typeof Filter;
  /**
   * Gives each column of a sort its direction.
   * @example trades.sort(SortColumn.asc("Sym"), SortColumn.desc("Price"));
   */
  readonly SortColumn: typeof SortColumn;
  /**
   * The names and types of a table's columns.
   * @example newTable(new TableDefinition({ Sym: "String", Size: "int" }));
   */
  readonly TableDefinition: typeof TableDefinition;
  /**
   * A column's name and type, for a `TableDefinition`.
   * @example TableDefinition.of(colDef("Size", "int"));
   */
  readonly colDef: typeof colDef;

  /** The names that formulas see. Top-level variables are among them already. */
  readonly QueryScope: {
    /**
     * Lets formulas see a local value.
     * @example QueryScope.addParam("limit", limit);
     */
    addParam(name: string, value: unknown): void;
  };
}

function nodesToMerge(tables: Varargs<Table | null | undefined>): readonly [TableNode, ...TableNode[]] {
  const [first, ...others] = tables
    .flat()
    .filter((table) => table !== null && table !== undefined)
    .map(nodeOf);
  if (first === undefined) throw new Error("merge needs at least one table.");
  return [first, ...others];
}

function createTableFunctions(engine: Engine): TableFunctions {
  return {
    emptyTable: (size) => engine.call(() => new Table(emptyTable(engine, countOf(size, "The number of rows")))),
    newTable: (...args) => engine.call(() => createNewTable(engine, args)),
    timeTable: (...args) => engine.call(() => createTimeTable(engine, args)),
    inputTable: (columns, options) => engine.call(() => createInputTable(engine, columns, options)),
    merge: (...tables) => engine.call(() => new Table(merge(nodesToMerge(tables)))),
    mergeSorted: (key, ...tables) => engine.call(() => new Table(mergeSorted(key, nodesToMerge(tables)))),
  };
}

/** A long constant is a number where that loses no digits, like a long in a table. */
export function constantValues(): Record<string, unknown> {
  const entries = Array.from(LIBRARY_CONSTANTS.values(), ({ name, value }) => {
    const isSmallLong = typeof value === "bigint" && Number.isSafeInteger(Number(value));
    return [name, isSmallLong ? Number(value) : value];
  });
  return Object.fromEntries(entries);
}

/** The functions that work on tables, which an execution context can refuse. Those that make one are always allowed. */
const OPERATION_FUNCTIONS = [
  "merge",
  "mergeSorted",
  "leftOuterJoin",
  "fullOuterJoin",
  "multiJoin",
  "ringTable",
  "blinkToAppendOnly",
  "addOnlyToBlink",
  "timeWindow",
  "keyedTranspose",
  "columnsToRows",
  "promoteOrphans",
] as const;

/** The names that a script can use without declaring them. */
export function createGlobals(engine: Engine): ApiGlobals {
  engine.expose = createExposer((node) => new Table(node));
  const functions = {
    ...createTableFunctions(engine),
    ...createLiveSourceFunctions(engine),
    ...createFeedFunctions(engine),
    ...createStoredFunctions(engine),
    ...createJoinFunctions(engine),
    ...createGeneratedTableFunctions(engine),
    ...RESHAPING_FUNCTIONS,
  };
  const plain = guardFunctions(engine, functions, OPERATION_FUNCTIONS);
  const operations = [...operationsOf(Table.prototype), ...Object.keys(functions)];
  const { ColumnValues: _, ...builders } = columnBuilders;
  const globals = {
    ...builders,
    Filter,
    SortColumn,
    AggSpec,
    ...refusingSurplusOptions({
      ...createListenerFunctions(engine),
      ...createFigureFunctions(engine),
      ...createFileFunctions(engine),
      ...createRemoteFunctions(engine),
      ...createToolFunctions(engine),
    }),
    ...createLivenessFunctions(engine),
    ...createContextFunctions(engine, operations),
    QueryScope: { addParam: (name: string, value: unknown): void => engine.scope.addParam(String(name), value) },
  };
  // In a dictionary, a new name costs the same however many there are. A literal of them all takes milliseconds.
  const all: object = Object.assign(Object.create(null), constantValues());
  const early = Object.assign(all, AGGREGATION_GLOBALS, globals, createTimeFunctions(engine));
  const middle = Object.assign(early, plain, refusingSurplusOptions({ colDef }), { TableDefinition });
  return Object.assign(middle, createJavaAliases(engine, plain), createSummaryGlobals(plain), UPDATE_BY_GLOBALS);
}
