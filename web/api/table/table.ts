// The whole of a table's API. A method only passes its arguments on: the work is in web/operators, and the reading of
// arguments in the files beside this one. None of those imports this file, so what they need of its types they take as
// type parameters, which are filled in at the end.

import type { LayoutHints } from "../../engine/attributes/layout-hints.ts";
import { checkColumnName } from "../../engine/columns/column-name.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import { readArrays, readObjects } from "../../engine/columns/read-values.ts";
import { explainingOverflow } from "../../engine/errors/stack-overflow.ts";
import type { TableNode } from "../../engine/graph/table-node.ts";
import { parseAssignment, parseFlag } from "../../formula/syntax/query-string.ts";
import type { ArrowWriteOptions } from "../../io/arrow/write-arrow.ts";
import type { CsvWriteOptions } from "../../io/csv/options.ts";
import { ARROW_WRITER, CSV_WRITER, JSON_WRITER, PARQUET_WRITER } from "../../io/formats.ts";
import type { JsonWriteOptions } from "../../io/json/options.ts";
import type { ParquetWriteOptions } from "../../io/parquet/write-parquet.ts";
import { aggregate, aggregateAll } from "../../operators/aggregate/aggregate.ts";
import { selectDistinct } from "../../operators/aggregate/select-distinct.ts";
import { countWhere } from "../../operators/aggregate/sum.ts";
import { removeBlink } from "../../operators/blink.ts";
import { parseFilters } from "../../operators/conditions/filter-spec.ts";
import { dropFormats, format } from "../../operators/format.ts";
import { asOfJoin } from "../../operators/join/as-of-join.ts";
import { join } from "../../operators/join/join.ts";
import { naturalJoin } from "../../operators/join/natural-join.ts";
import { rangeJoin } from "../../operators/join/range-join.ts";
import { whereIn } from "../../operators/join/where-in.ts";
import { parsePair } from "../../operators/parts/column-pair.ts";
import { dropColumns, moveColumns, renameColumns, restrictSortTo } from "../../operators/project.ts";
import { reverse } from "../../operators/reverse.ts";
import { lazyUpdate, select, wouldMatch } from "../../operators/select.ts";
import { SERIES } from "../../operators/series/part.ts";
import { head, headPct, slice, slicePct, tail, tailPct } from "../../operators/slice.ts";
import { sliceBy } from "../../operators/slice-by.ts";
import { snapshot } from "../../operators/snapshot.ts";
import { snapshotWhen } from "../../operators/snapshot-when.ts";
import { sort } from "../../operators/sort/sort.ts";
import { ungroup } from "../../operators/ungroup.ts";
import type { UpdateByOperation } from "../../operators/update-by/calculation.ts";
import { updateBy } from "../../operators/update-by/update-by.ts";
import { where } from "../../operators/where.ts";
import { meta } from "../../sources/meta.ts";
import { type DurationLike, toDurationNanos } from "../../time/duration.ts";
import { type AggByArguments, type Aggregation, aggByOf, groupedPairsOf } from "../aggregation/aggregation.ts";
import { type AggregationSpec, AggSpec, specOf } from "../aggregation/aggregation-spec.ts";
import {
  commaListOf,
  countOf,
  fractionOf,
  integerOf,
  type Keys,
  keysOf,
  leadingFlag,
  nameOf,
  namesOf,
  type OneOrMany,
  stringsOf,
  type Varargs,
} from "../arguments/arguments.ts";
import { refusingSurplusOptions } from "../arguments/surplus-options.ts";
import type { AttributeValues } from "../attributes/editing.ts";
import type { LayoutHintBuilder } from "../attributes/layout-hint-builder.ts";
import { ATTRIBUTES } from "../attributes/part.ts";
import { readAttributes } from "../attributes/reading.ts";
import { bytesOfTable, textOfTable } from "../files/file-writing.ts";
import { type PartitionByArguments, partitionByOptionsOf } from "../partition/partition-arguments.ts";
import { isProxy, type ProxyOperations } from "../partition/partitioned-proxy.ts";
import { PartitionedTable as Partitioned, partitionBy } from "../partition/partitioned-table.ts";
import type { ColumnSource } from "../row-keys/column-source.ts";
import { ROW_KEYS } from "../row-keys/part.ts";
import { SUMMARIES } from "../summary/part.ts";
import type { PivotTable as PivotOf, RollupTable as RollupOf, TreeTable as TreeOf } from "../summary/summaries.ts";
import type { PivotOptions, RollupArguments, TreeOptions } from "../summary/summary-arguments.ts";
import { TABLE_TOOLS } from "../table-tools/part.ts";
import { checkUpdateByKeys, updateByOperationsOf } from "../update-by/operation-list.ts";
import { type FilterLike, filtersOf } from "./filter.ts";
import { conditionalRuleOf, formatRulesOf } from "./format-rules.ts";
import {
  type JoinArguments,
  joinListsOf,
  type NaturalJoinArguments,
  naturalJoinArgumentsOf,
} from "./join-arguments.ts";
import { parseAsOfJoin, parseExactJoin, parseMatch, parseRangeJoin } from "./join-matches.ts";
import { guardMethods } from "./operation-guard.ts";
import { type ResampleOptions, resampleOf } from "./resample-arguments.ts";
import { type SnapshotWhenArguments, snapshotOptionsOf } from "./snapshot-options.ts";
import { descendingKeysOf, type SortColumn, sortKeysOf } from "./sort-column.ts";
import { type ColumnInfo, describeColumns, TableDefinition } from "./table-definition.ts";
import { attach, derive, nodeOf, readableNodeOf } from "./table-handle.ts";
import { tableText } from "./table-text.ts";

function wrap(node: TableNode): Table {
  return new Table(node);
}

/** Named, typed columns over ordered rows. An operation returns a new table, which ticks whenever its inputs do. */
export class Table {
  /** @internal */
  constructor(node: TableNode) {
    attach(this, node, wrap);
  }

  /** @internal Node's console prints a table as the script's does. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.error === null && nodeOf(this).isLive ? this.toString() : "Table (failed or released)";
  }

  // Reading

  /**
   * The columns' names and types, in order.
   * @example println(trades.columns.map((column) => column.name));
   */
  get columns(): ColumnInfo[] {
    return describeColumns(nodeOf(this).columns);
  }

  /**
   * The number of rows now.
   * @example println(trades.size);
   */
  get size(): number {
    return readableNodeOf(this).rows.size;
  }

  /**
   * The error that failed this table or one that it depends on, or null.
   * @example if (trades.error) println(trades.error.message);
   */
  get error(): Error | null {
    return nodeOf(this).error;
  }

  /**
   * Whether the table has no rows now.
   * @example emptyTable(0).isEmpty(); // true
   */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /**
   * The number of columns.
   * @example timeTable("PT1S").numColumns(); // 1
   */
  numColumns(): number {
    return this.columns.length;
  }

  /**
   * Whether the table has all of these columns.
   * @example trades.hasColumns("Sym", "Price");
   */
  hasColumns(...names: Varargs<string>): boolean {
    const columns = visibleColumns(nodeOf(this).columns);
    return namesOf(names).every((name) => columns.has(name));
  }

  /**
   * The columns' names and types, to make another table like this one.
   * @example const blank = inputTable(trades.getDefinition());
   */
  getDefinition(): TableDefinition {
    return new TableDefinition(this.columns);
  }

  /**
   * Whether the table can change.
   * @example timeTable("PT1S").isRefreshing(); // true
   */
  isRefreshing(): boolean {
    return nodeOf(this).isTicking;
  }

  /**
   * Whether this is a blink table, whose rows each stay for one cycle.
   * @example tablePublisher("Sizes", { Size: "int" }).table.isBlink(); // true
   */
  isBlink(): boolean {
    return nodeOf(this).kind === "blink";
  }

  /**
   * Waits for the table's next update, and gives true. It gives false if none comes within the milliseconds.
   * @example await timeTable("PT0.5S").awaitUpdate(1000); // true
   */
  awaitUpdate(timeoutMillis?: number | bigint | null): Promise<boolean> {
    return TABLE_TOOLS.loaded.awaitUpdate(this, timeoutMillis);
  }

  /**
   * The values now, as one array for each column.
   * @example emptyTable(2).update("X = i").toColumns(); // { X: [0, 1] }
   */
  toColumns(): Record<string, unknown[]> {
    const { columns, rows } = readableNodeOf(this);
    return readArrays(visibleColumns(columns), rows, false);
  }

  /**
   * The values now, as one object for each row.
   * @example emptyTable(2).update("X = i").toRows(); // [{ X: 0 }, { X: 1 }]
   */
  toRows(): Record<string, unknown>[] {
    const { columns, rows } = readableNodeOf(this);
    return readObjects(visibleColumns(columns), rows);
  }

  /**
   * The rows now, as CSV. Text that a spreadsheet would run as a formula is escaped, unless `escapeFormulas` is false.
   * @example println(await trades.head(3).toCsv());
   */
  toCsv(options: CsvWriteOptions = {}): Promise<string> {
    return textOfTable(this, CSV_WRITER, options);
  }

  /**
   * The rows now, as a JSON array of objects, or with `lines` as JSON Lines.
   * @example await fetch(url, { method: "POST", body: await trades.toJson() });
   */
  toJson(options: JsonWriteOptions = {}): Promise<string> {
    return textOfTable(this, JSON_WRITER, options);
  }

  /**
   * The rows now, as the bytes of an Arrow IPC file or stream.
   * @example const copy = await readArrow(await trades.toArrow());
   */
  toArrow(options: ArrowWriteOptions = {}): Promise<Uint8Array> {
    return bytesOfTable(this, ARROW_WRITER, options);
  }

  /**
   * The rows now, as the bytes of a Parquet file.
   * @example const copy = await readParquet(await trades.toParquet());
   */
  toParquet(options: ParquetWriteOptions = {}): Promise<Uint8Array> {
    return bytesOfTable(this, PARQUET_WRITER, options);
  }

  /**
   * The first rows as aligned text.
   * @example println(trades);
   */
  toString(): string {
    return explainingOverflow(() => tableText(readableNodeOf(this)));
  }

  // Columns

  /**
   * Adds or replaces columns, and stores their values. Each formula sees those before it.
   * @example trades.update("Value = Price * Size", "Large = Value > 10_000");
   */
  update(...formulas: Varargs<string>): Table {
    return derive(this, (node) =>
      select(node, stringsOf(formulas, "a formula").map(parseAssignment), { keepsColumns: true, isLazy: false }),
    );
  }

  /**
   * Keeps only the listed columns and formulas, and computes values when they are read.
   * @example trades.view("Sym", "Value = Price * Size");
   */
  view(...formulas: Varargs<string>): Table {
    return derive(this, (node) =>
      select(node, stringsOf(formulas, "a formula").map(parseAssignment), { keepsColumns: false, isLazy: true }),
    );
  }

  /**
   * Keeps only the listed columns and formulas, and stores their values. With none, it keeps all.
   * @example trades.select("Sym", "Value = Price * Size");
   */
  select(...formulas: Varargs<string>): Table {
    return derive(this, (node) =>
      select(node, stringsOf(formulas, "a formula").map(parseAssignment), { keepsColumns: false, isLazy: false }),
    );
  }

  /**
   * Adds or replaces columns, and computes values when they are read.
   * @example trades.updateView("Value = Price * Size");
   */
  updateView(...formulas: Varargs<string>): Table {
    return derive(this, (node) =>
      select(node, stringsOf(formulas, "a formula").map(parseAssignment), { keepsColumns: true, isLazy: true }),
    );
  }

  /**
   * Adds or replaces columns, and calls a function only once for each distinct set of inputs.
   * @example trades.lazyUpdate("Sector = (String) lookUpSector(Sym)");
   */
  lazyUpdate(...formulas: Varargs<string>): Table {
    return derive(this, (node) => lazyUpdate(node, stringsOf(formulas, "a formula").map(parseAssignment)));
  }

  /**
   * Adds a Boolean column for each condition, which says whether `where` would keep the row.
   * @example trades.wouldMatch("Large = Size > 500");
   */
  wouldMatch(...flags: Varargs<string>): Table {
    return derive(this, (node) => wouldMatch(node, stringsOf(flags, "a name and a condition").map(parseFlag)));
  }

  /**
   * Leaves out some columns.
   * @example trades.dropColumns("Id", "Timestamp");
   */
  dropColumns(...columns: Varargs<string>): Table {
    return derive(this, (node) => dropColumns(node, namesOf(columns)));
  }

  /**
   * Renames columns in their places, all at once.
   * @example trades.renameColumns("Ticker = Sym");
   */
  renameColumns(...pairs: Varargs<string>): Table {
    return derive(this, (node) => renameColumns(node, namesOf(pairs).map(parsePair)));
  }

  /**
   * Puts columns side by side, from a zero-based index on. It can rename them too.
   * @example trades.moveColumns(1, "Size", "Px = Price");
   */
  moveColumns(index: number, ...pairs: Varargs<string>): Table {
    return derive(this, (node) => moveColumns(node, integerOf(index, "The index"), namesOf(pairs).map(parsePair)));
  }

  /**
   * Puts columns first.
   * @example trades.moveColumnsUp("Sym");
   */
  moveColumnsUp(...pairs: Varargs<string>): Table {
    return derive(this, (node) => moveColumns(node, 0, namesOf(pairs).map(parsePair)));
  }

  /**
   * Puts columns last.
   * @example trades.moveColumnsDown("Timestamp");
   */
  moveColumnsDown(...pairs: Varargs<string>): Table {
    return derive(this, (node) => moveColumns(node, node.columns.size, namesOf(pairs).map(parsePair)));
  }

  // Rows

  /**
   * Keeps the rows that meet every condition.
   * @example trades.where("Sym == `ACME`", "Price > 100");
   */
  where(...conditions: Varargs<FilterLike>): Table {
    return derive(this, (node) => where(node, parseFilters(filtersOf(conditions))));
  }

  /**
   * Sorts in ascending order, with null first, or as each `SortColumn` says. Rows that tie keep their order.
   * @example trades.sort("Sym", SortColumn.desc("Price"));
   */
  sort(...columns: Varargs<string | SortColumn>): Table {
    return derive(this, (node) => sort(node, sortKeysOf(columns)));
  }

  /**
   * Sorts in descending order, with null last. Rows that tie keep their order.
   * @example trades.sortDescending("Price");
   */
  sortDescending(...columns: Varargs<string>): Table {
    return derive(this, (node) => sort(node, descendingKeysOf(columns)));
  }

  /**
   * Keeps the first rows.
   * @example trades.sortDescending("Price").head(10);
   */
  head(count: number): Table {
    return derive(this, (node) => head(node, countOf(count, "The number of rows")));
  }

  /**
   * Keeps the last rows.
   * @example trades.tail(10);
   */
  tail(count: number): Table {
    return derive(this, (node) => tail(node, countOf(count, "The number of rows")));
  }

  /**
   * Keeps the rows whose key is in another table.
   * @example trades.whereIn(watchList, "Sym = Ticker");
   */
  whereIn(set: Table, ...matches: Varargs<string>): Table {
    return derive(this, (node) => whereIn(node, nodeOf(set), namesOf(matches).map(parseMatch), true));
  }

  /**
   * Keeps the rows whose key is not in another table.
   * @example trades.whereNotIn(blocked, "Sym");
   */
  whereNotIn(set: Table, ...matches: Varargs<string>): Table {
    return derive(this, (node) => whereIn(node, nodeOf(set), namesOf(matches).map(parseMatch), false));
  }

  /**
   * Keeps the positions from `start` up to `end`. A negative one counts from the end.
   * @example trades.slice(10, 20);
   */
  slice(start: number, end: number): Table {
    return derive(this, (node) => slice(node, integerOf(start, "The start"), integerOf(end, "The end")));
  }

  /**
   * Keeps the first share of the rows, rounded up.
   * @example trades.headPct(0.1);
   */
  headPct(fraction: number): Table {
    return derive(this, (node) => headPct(node, fractionOf(fraction, "The share")));
  }

  /**
   * Keeps the last share of the rows, rounded up.
   * @example trades.tailPct(0.1);
   */
  tailPct(fraction: number): Table {
    return derive(this, (node) => tailPct(node, fractionOf(fraction, "The share")));
  }

  /**
   * Keeps the rows between two shares of the size, each rounded down.
   * @example trades.slicePct(0.25, 0.75);
   */
  slicePct(start: number, end: number): Table {
    return derive(this, (node) => slicePct(node, fractionOf(start, "The start"), fractionOf(end, "The end")));
  }

  /**
   * Puts the last row first, so that new rows appear at the top.
   * @example trades.reverse();
   */
  reverse(): Table {
    return derive(this, reverse);
  }

  /**
   * Makes sorting by any other column an error.
   * @example trades.restrictSortTo("Sym", "Price");
   */
  restrictSortTo(...columns: Varargs<string>): Table {
    return derive(this, (node) => restrictSortTo(node, namesOf(columns)));
  }

  // Aggregations. Each has one row for each key, in order of first appearance. With no keys it has one row in all.

  /**
   * The keys, and then the outputs of each aggregation.
   * @example trades.aggBy([AggSum("Size"), AggAvg("Mean = Price"), AggCount("Trades")], "Sym");
   */
  aggBy(aggregations: OneOrMany<Aggregation>, ...keysOrOptions: AggByArguments<Table>): Table {
    return derive(this, (node) => aggByOf(node, aggregations, keysOrOptions));
  }

  /**
   * Applies one aggregation to every column that is no key.
   * @example trades.view("Sym", "Price").aggAllBy(AggSpec.percentile(0.9), "Sym");
   */
  aggAllBy(spec: AggregationSpec, ...keys: Keys): Table {
    return derive(this, (node) => aggregateAll(node, keysOf(keys), specOf(spec).spec, specOf(spec).skipped));
  }

  /**
   * The number of rows for each key, in a column of the given name.
   * @example trades.countBy("Trades", "Sym");
   */
  countBy(name: string, ...keys: Keys): Table {
    return derive(this, (node) => aggregate(node, keysOf(keys), [countWhere(checkColumnName(name), [])]));
  }

  /**
   * The first row for each key.
   * @example trades.firstBy("Sym");
   */
  firstBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.first(), ...keys);
  }

  /**
   * The last row for each key.
   * @example trades.lastBy("Sym");
   */
  lastBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.last(), ...keys);
  }

  /**
   * Sums every other column for each key, skipping nulls.
   * @example trades.view("Sym", "Size").sumBy("Sym");
   */
  sumBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.sum(), ...keys);
  }

  /**
   * Sums the absolute values of every other column for each key.
   * @example trades.view("Sym", "Size").absSumBy("Sym");
   */
  absSumBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.absSum(), ...keys);
  }

  /**
   * The mean of every other column for each key.
   * @example trades.view("Sym", "Size").avgBy("Sym");
   */
  avgBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.avg(), ...keys);
  }

  /**
   * The sample variance of every other column for each key.
   * @example trades.view("Sym", "Size").varBy("Sym");
   */
  varBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.var(), ...keys);
  }

  /**
   * The sample standard deviation of every other column for each key.
   * @example trades.view("Sym", "Size").stdBy("Sym");
   */
  stdBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.std(), ...keys);
  }

  /**
   * The median of every other column for each key.
   * @example trades.view("Sym", "Size").medianBy("Sym");
   */
  medianBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.median(), ...keys);
  }

  /**
   * The least value of every other column for each key.
   * @example trades.view("Sym", "Size").minBy("Sym");
   */
  minBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.min(), ...keys);
  }

  /**
   * The greatest value of every other column for each key.
   * @example trades.view("Sym", "Size").maxBy("Sym");
   */
  maxBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.max(), ...keys);
  }

  /**
   * The weighted sum of every other column for each key.
   * @example trades.view("Sym", "Price", "Size").wsumBy("Size", "Sym");
   */
  wsumBy(weight: string, ...keys: Keys): Table {
    return this.aggAllBy(AggSpec.wsum(weight), ...keys);
  }

  /**
   * The weighted mean of every other column for each key.
   * @example trades.view("Sym", "Price", "Size").wavgBy("Size", "Sym");
   */
  wavgBy(weight: string, ...keys: Keys): Table {
    return this.aggAllBy(AggSpec.wavg(weight), ...keys);
  }

  /**
   * Gathers every other column into a vector for each key.
   * @example trades.groupBy("Sym").update("Swing = max(Price) - min(Price)");
   */
  groupBy(...keys: Keys): Table {
    return this.aggAllBy(AggSpec.group(), ...keys);
  }

  /**
   * One row for each element of the listed vector columns, or of all of them. A leading `true` pads shorter vectors.
   * @example trades.groupBy("Sym").ungroup();
   */
  ungroup(...columns: Varargs<string> | readonly [nullFill: boolean, ...Varargs<string>]): Table {
    const [nullFill, names] = leadingFlag<OneOrMany<string>>(columns, false);
    return derive(this, (node) => ungroup(node, namesOf(names), nullFill));
  }

  /**
   * The first rows of each key, gathered by key.
   * @example trades.headBy(3, "Sym");
   */
  headBy(count: number, ...keys: Keys): Table {
    return derive(this, (node) => sliceBy(node, countOf(count, "The number of rows"), keysOf(keys), false));
  }

  /**
   * The last rows of each key, gathered by key.
   * @example trades.tailBy(3, "Sym");
   */
  tailBy(count: number, ...keys: Keys): Table {
    return derive(this, (node) => sliceBy(node, countOf(count, "The number of rows"), keysOf(keys), true));
  }

  /**
   * One row for each combination of the listed columns and formulas, or of all columns.
   * @example trades.selectDistinct("Sym");
   */
  selectDistinct(...formulas: Varargs<string>): Table {
    return derive(this, (node) =>
      selectDistinct(node, stringsOf(formulas, "a column or formula").map(parseAssignment)),
    );
  }

  // Summaries and time series

  /**
   * Totals at each level of the keys, in rows that open and close. A leading `true` shows the source's rows below them.
   * @example trades.update("Large = Size > 100").rollup([AggSum("Size"), AggCount("Trades")], "Sym", "Large");
   */
  rollup(aggregations: OneOrMany<Aggregation>, ...keys: RollupArguments): RollupTable {
    return SUMMARIES.loaded.rollupOf(this, aggregations, keys);
  }

  /**
   * Puts each row below the one whose id is its parent. A row with a null parent is at the top.
   * @example trades.update("Boss = Id > 0 ? 0 : NULL_INT").tree("Id", "Boss");
   */
  tree(idColumn: string, parentColumn: string, options?: TreeOptions): TreeTable {
    return SUMMARIES.loaded.treeOf(this, idColumn, parentColumn, options);
  }

  /**
   * Totals by keys on both axes. Its columns come and go as it ticks.
   * @example trades.update("Large = Size > 100").pivot({ rows: "Sym", columns: "Large", values: AggSum("Size") });
   */
  pivot(options: PivotOptions): PivotTable {
    return SUMMARIES.loaded.pivotOf(this, options);
  }

  /**
   * Aggregates by bins of time, with a row for every bin from a key's first to its last.
   * @example trades.resample("Timestamp", "PT1M", [AggLast("Price"), AggSum("Size")], { by: "Sym", fill: { Price: "previous", Size: 0 } });
   */
  resample(
    timeColumn: string,
    period: DurationLike,
    aggregations: OneOrMany<Aggregation>,
    options?: ResampleOptions,
  ): Table {
    return derive(this, (node) => resampleOf(node, timeColumn, period, aggregations, options));
  }

  /**
   * Keeps the added rows whose time is less than a window before the latest seen, also those of a blink table.
   * @example trades.keepLatest("Timestamp", "PT5M");
   */
  keepLatest(timeColumn: string, window: DurationLike): Table {
    return derive(this, (node) => SERIES.loaded.keepLatest(node, nameOf(timeColumn), toDurationNanos(window)));
  }

  // Joins. Each takes the right table, the columns to match, and the right's columns to add, by default the rest.

  /**
   * Adds the columns of each row's one match on the right, or nulls if it has none.
   * @example trades.naturalJoin(companies, "Sym = Ticker", "Name, Sector");
   */
  naturalJoin(right: Table, ...args: NaturalJoinArguments): Table {
    return derive(this, (node) => naturalJoin(node, nodeOf(right), ...parseExactJoin(naturalJoinArgumentsOf(args))));
  }

  /**
   * Like `naturalJoin`, but a row with no match is an error.
   * @example trades.exactJoin(companies, "Sym");
   */
  exactJoin(right: Table, ...args: JoinArguments): Table {
    return derive(this, (node) => naturalJoin(node, nodeOf(right), ...parseExactJoin(joinListsOf(args)), "exactlyOne"));
  }

  /**
   * A row for each pair of matching rows. With nothing to match, it is the cross product.
   * @example orders.join(fills, "OrderId");
   */
  join(right: Table, ...args: JoinArguments): Table {
    return derive(this, (node) => join(node, nodeOf(right), ...parseExactJoin(joinListsOf(args)), "inner"));
  }

  /**
   * Adds the columns of the latest right row at or before each row. The last match is the time.
   * @example trades.aj(quotes, "Sym, Timestamp", "Bid, Ask");
   */
  aj(right: Table, ...args: JoinArguments): Table {
    return derive(this, (node) => asOfJoin(node, nodeOf(right), ...parseAsOfJoin(joinListsOf(args), true)));
  }

  /**
   * Adds the columns of the earliest right row at or after each row. The last match is the time.
   * @example trades.raj(quotes, "Sym, Timestamp", "NextBid = Bid");
   */
  raj(right: Table, ...args: JoinArguments): Table {
    return derive(this, (node) => asOfJoin(node, nodeOf(right), ...parseAsOfJoin(joinListsOf(args), false)));
  }

  /**
   * Adds vectors of the right rows that lie in each row's range.
   * @example windows.rangeJoin(trades, ["Sym", "Start <= Timestamp < End"], AggGroup("Prices = Price"));
   */
  rangeJoin(right: Table, matches: OneOrMany<string>, aggregations: OneOrMany<Aggregation>): Table {
    return derive(this, (node) =>
      rangeJoin(node, nodeOf(right), ...parseRangeJoin(commaListOf(matches, "a match")), groupedPairsOf(aggregations)),
    );
  }

  // Snapshots

  /**
   * A static copy of the table as it is now.
   * @example const frozen = trades.snapshot();
   */
  snapshot(): Table {
    return derive(this, snapshot);
  }

  /**
   * A copy that catches up with this table whenever `trigger` ticks, stamped with the trigger's last row.
   * @example trades.snapshotWhen(timeTable("PT1S"), { stampCols: ["At = Timestamp"] });
   */
  snapshotWhen(trigger: PartitionedProxy, ...options: SnapshotWhenArguments): PartitionedProxy;
  snapshotWhen(trigger: Table, ...options: SnapshotWhenArguments): Table;
  snapshotWhen(trigger: Table | PartitionedProxy, ...options: SnapshotWhenArguments): Table | PartitionedProxy {
    if (isProxy(trigger))
      return trigger
        .target()
        .transform((each) => this.snapshotWhen(each, ...options))
        .proxy();
    return derive(this, (node) => snapshotWhen(node, nodeOf(trigger), snapshotOptionsOf(options)));
  }

  // Running calculations

  /**
   * Adds cumulative, exponential or rolling columns, computed for each key over its rows in order.
   * @example trades.updateBy([CumSum("Volume = Size"), RollingAvg(20, "Mean = Price")], "Sym");
   */
  updateBy(operations: OneOrMany<UpdateByOperation>, ...keys: Keys): Table {
    checkUpdateByKeys(keys);
    return derive(this, (node) => updateBy(node, updateByOperationsOf(operations), keysOf(keys)));
  }

  // Other views of a table

  /**
   * A static table that describes each column: `Name`, `DataType`, `ColumnType` and `IsPartitioning`.
   * @example println(trades.meta());
   */
  meta(): Table {
    return derive(this, meta);
  }

  /**
   * The same rows as an ordinary table, so that an aggregation sees one cycle at a time.
   * @example trades.removeBlink().sumBy("Sym");
   */
  removeBlink(): Table {
    return derive(this, removeBlink);
  }

  // Row keys

  /**
   * The same rows, with their positions as their keys.
   * @example trades.where("Size > 100").flatten().getColumnSource("Size").get(0); // 125
   */
  flatten(): Table {
    return ROW_KEYS.loaded.flattenTable(this);
  }

  /**
   * Whether the row keys are always 0, 1, 2 and so on.
   * @example timeTable("PT1S").isFlat(); // true
   */
  isFlat(): boolean {
    return ROW_KEYS.loaded.isFlat(readableNodeOf(this));
  }

  /**
   * A live reader of one column, by row key.
   * @example trades.getColumnSource("Price").get(0); // 90
   */
  getColumnSource(name: string): ColumnSource {
    return new ROW_KEYS.loaded.ColumnSource(this, name);
  }

  // Attributes

  /**
   * An attribute's value, or null if the table lacks it.
   * @example orders.getAttribute(Table.INPUT_TABLE_ATTRIBUTE).add(newOrders);
   */
  getAttribute(key: string): unknown {
    return readAttributes(nodeOf(this)).get(key) ?? null;
  }

  /**
   * Whether the table has an attribute.
   * @example timeTable("PT1S").hasAttribute(Table.APPEND_ONLY_TABLE_ATTRIBUTE); // true
   */
  hasAttribute(key: string): boolean {
    return this.getAttribute(key) !== null;
  }

  /**
   * All the attributes, as a frozen object.
   * @example timeTable("PT1S").getAttributes(); // { AddOnly: true, AppendOnly: true }
   */
  getAttributes(): Readonly<Record<string, unknown>> {
    return Object.freeze(Object.fromEntries(ATTRIBUTES.loaded.attributesOf(this)));
  }

  /**
   * The keys of the attributes.
   * @example timeTable("PT1S").getAttributeKeys(); // ["AddOnly", "AppendOnly"]
   */
  getAttributeKeys(): string[] {
    return [...ATTRIBUTES.loaded.attributesOf(this).keys()];
  }

  /**
   * Sets an attribute of this very table. That is an error once its attributes have been read.
   * @example trades.setAttribute("Desk", "Tools");
   */
  setAttribute(key: string, value: unknown): void {
    ATTRIBUTES.loaded.setAttribute(this, key, value);
  }

  /**
   * The same table with more attributes, and without those that are listed.
   * @example trades.withAttributes({ Desk: "Tools" }).getAttribute("Desk"); // "Tools"
   */
  withAttributes(attributes: AttributeValues, ...keysToRemove: Varargs<string>): Table {
    return ATTRIBUTES.loaded.withAttributes(this, attributes, keysToRemove);
  }

  /**
   * The same table without some attributes.
   * @example trades.withoutAttributes(Table.LAYOUT_HINTS_ATTRIBUTE);
   */
  withoutAttributes(...keys: Varargs<string>): Table {
    return ATTRIBUTES.loaded.withAttributes(this, {}, keys);
  }

  /**
   * The same table with only these attributes.
   * @example trades.retainingAttributes("Desk");
   */
  retainingAttributes(...keys: Varargs<string>): Table {
    return ATTRIBUTES.loaded.retainingAttributes(this, keys);
  }

  /**
   * The same table with hints on how a grid should show it, in place of any earlier ones.
   * @example trades.setLayoutHints(LayoutHintBuilder.get().freeze("Sym").atBack("Id").build());
   */
  setLayoutHints(hints: LayoutHints | LayoutHintBuilder): Table {
    return ATTRIBUTES.loaded.setLayoutHints(this, hints);
  }

  // Formats, which change how a grid shows a table, and nothing else

  /**
   * Gives columns a colour, a number pattern or a date pattern, each as a formula.
   * @example trades.formatColumns("Price = Decimal(`#,##0.00`)", "Size = heatmap(Size, 0, 500, WHITE, ORANGE)");
   */
  formatColumns(...formats: Varargs<string>): Table {
    return derive(this, (node) => format(node, formatRulesOf(formats)));
  }

  /**
   * Colours a column's cells in the rows that meet a condition. It replaces the column's earlier colours.
   * @example trades.formatColumnWhere("Price", "Price > 100", "PALE_GREEN");
   */
  formatColumnWhere(column: string, condition: string, color: string): Table {
    return derive(this, (node) => format(node, [conditionalRuleOf(column, condition, color)]));
  }

  /**
   * Colours the rows that meet a condition. It replaces the earlier colours of rows.
   * @example trades.formatRowWhere("Size >= 1000", "bgfg(NAVY, WHITE)");
   */
  formatRowWhere(condition: string, color: string): Table {
    return this.formatColumnWhere("*", condition, color);
  }

  /**
   * Removes every colour and pattern.
   * @example formatted.dropColumnFormats();
   */
  dropColumnFormats(): Table {
    return derive(this, dropFormats);
  }

  // Partitions

  /**
   * Splits the table into one for each key. A leading `true` leaves the key columns out of them.
   * @example trades.partitionBy("Sym").constituentFor("ACME");
   */
  partitionBy(...keys: PartitionByArguments): PartitionedTable {
    return nodeOf(this).engine.call(() => partitionBy(this, [], ...partitionByOptionsOf(keys)));
  }

  /**
   * Like `partitionBy`, with the outputs of some aggregations in the listing as well.
   * @example trades.partitionedAggBy(AggCount("Trades"), false, null, "Sym").table();
   */
  partitionedAggBy(aggregations: OneOrMany<Aggregation>, ...keysOrOptions: AggByArguments<Table>): PartitionedTable {
    return nodeOf(this).engine.call(() => partitionBy(this, aggregations, keysOrOptions, true));
  }
}

// The second of these takes the methods that the first has left, which are those that read.
guardMethods(Table.prototype);
refusingSurplusOptions(Table.prototype);

/** A table split into one constituent table for each key. */
export interface PartitionedTable extends Partitioned<Table, PartitionedProxy> {}

/** Totals at each level of some keys. */
export interface RollupTable extends RollupOf<Table> {}

/** Rows below their parents. */
export interface TreeTable extends TreeOf<Table> {}

/** Totals by keys on both axes. */
export interface PivotTable extends PivotOf<Table> {}

/** A table's operations, each applied to every constituent of a partitioned table. */
export interface PartitionedProxy extends ProxyOperations<Table, PartitionedProxy> {
  /** The partitioned table of the results. */
  target(): PartitionedTable;
}

export function isPartitionedTable(value: unknown): value is PartitionedTable {
  return value instanceof Partitioned;
}
