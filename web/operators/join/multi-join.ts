// One row for each key that any input has, in order of first appearance, with a view of each input's row.
// Cost: a hash lookup for each changed row.

import { type Column, type Columns, schemaDifference } from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import { RedirectedColumn } from "../../engine/columns/redirected-column.ts";
import type { StoredColumn } from "../../engine/columns/stored-column.ts";
import { KeyedRows } from "../../engine/graph/keyed-rows.ts";
import type { Operator, OperatorContext } from "../../engine/graph/operator.ts";
import { isAddOnly } from "../../engine/graph/table-kind.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { modifiesAny, type TableUpdate } from "../../engine/graph/table-update.ts";
import { ROW_ID } from "../../engine/types/data-type.ts";
import { IdSet } from "../../wasm/rows/id-set.ts";
import type { RowSet } from "../../wasm/rows/row-set.ts";
import { differences, either, isPresent } from "../../wasm/vector/mask.ts";
import type { Modifications } from "../aggregate/aggregator.ts";
import { Grouping } from "../grouping/grouping.ts";
import { KeyColumns } from "../grouping/key-columns.ts";
import { pairedColumns, parsePair } from "../parts/column-pair.ts";
import { describeKey } from "./describe-key.ts";
import { commonTypeOf, sharedKeyOf } from "./key-types.ts";

export interface MultiJoinSource {
  readonly table: TableNode;
  /** Pairs, whose names are the result's keys. */
  readonly keys: readonly string[];
  /** Pairs. By default, every column that is no key. */
  readonly adds: readonly string[];
}

interface Input {
  readonly keys: Columns;
  readonly grouping: Grouping;
  readonly redirection: StoredColumn;
  readonly columns: readonly RedirectedColumn[];
}

/** Each input's keys, with numbers in the type that all of that name share. */
function sharedKeys(inputs: readonly Columns[]): Columns[] {
  const share = ([name, column]: readonly [string, Column]): [string, Column] => {
    const type = commonTypeOf([column.type, ...inputs.flatMap((keys) => keys.get(name)?.type ?? [])]);
    return [name, type === undefined ? column : sharedKeyOf(name, column, type)];
  };
  return inputs.map((keys) => new Map(Array.from(keys, share)));
}

class MultiJoin implements Operator {
  readonly rows: RowSet;
  readonly columns: Map<string, Column>;
  readonly kind = "general";
  readonly sharesStorage = true;
  private readonly keyed: KeyedRows;
  private readonly keys: KeyColumns;
  private readonly inputs: readonly Input[];

  constructor(
    private readonly context: OperatorContext,
    sources: readonly [MultiJoinSource, ...MultiJoinSource[]],
  ) {
    const allKeys = sharedKeys(sources.map(({ table, keys }) => pairedColumns(table.columns, keys)));
    const [keys] = allKeys as [Columns];
    this.keyed = new KeyedRows(context, keys, !sources.every(({ table }) => isAddOnly(table.kind)));
    this.rows = this.keyed.rows;
    this.keys = new KeyColumns(context, this.keyed.groups, keys);
    this.columns = new Map(this.keys.columns);
    this.inputs = sources.map((source, index) => this.createInput(source, index, allKeys[index] as Columns, keys));
  }

  apply(updates: readonly TableUpdate[]): TableUpdate {
    const modifications = { groups: new IdSet(this.context.cycleMemory), columns: new Set<Column>() };
    for (const [index, update] of updates.entries()) this.follow(index, update, modifications);
    const changes = this.keyed.commit();
    this.keys.publish(changes);
    const modified = this.context.createList().pushAll(changes.kept, (groups) => modifications.groups.contains(groups));
    return { added: changes.added, removed: changes.removed, modified, modifiedColumns: modifications.columns };
  }

  private createInput(
    { table, keys: keyPairs, adds }: MultiJoinSource,
    index: number,
    keys: Columns,
    expected: Columns,
  ): Input {
    const difference = schemaDifference(expected, keys);
    if (difference !== null)
      throw new Error(`Every input needs the same keys, but in input ${index + 1} ${difference}.`);
    const keyNames = new Set([...keys.keys(), ...keyPairs.map((pair) => parsePair(pair).source)]);
    const listed =
      adds.length > 0 ? adds : [...visibleColumns(table.columns).keys()].filter((name) => !keyNames.has(name));

    const redirection = this.context.createColumn(ROW_ID);
    const columns = Array.from(pairedColumns(table.columns, listed), ([name, source]) => {
      if (this.columns.has(name)) throw new Error(`The result would have two columns named "${name}".`);
      const column = new RedirectedColumn(redirection, source);
      this.columns.set(name, column);
      return column;
    });
    const inOrder = Array.from(expected.keys(), (name) => keys.get(name) as Column);
    return { keys, redirection, columns, grouping: new Grouping(this.context, this.keyed.groups, table.rows, inOrder) };
  }

  private follow(index: number, update: TableUpdate, modifications: Modifications): void {
    const { keys, grouping, redirection, columns } = this.inputs[index] as Input;
    const { departed, arrived, modified } = grouping.follow(update);
    departed.groups.forEachBatch((groups) => redirection.remove(groups));
    arrived.forEachBatch((ids, groups) => {
      const wasTaken = isPresent(redirection.read(groups, false));
      if (this.context.isInitial) redirection.insert(groups, ids);
      else redirection.overwrite(groups, ids);
      const duplicates = ids.filter(either(wasTaken, differences(redirection.read(groups, false), ids)));
      if (duplicates.count > 0)
        throw new Error(`Input ${index + 1} has more than one row for the key ${describeKey(keys, duplicates)}.`);
    });

    const hasOtherRows = departed.rows.size + arrived.rows.size > 0;
    const changed = columns.filter((column) => hasOtherRows || modifiesAny(update, [column.target]));
    if (changed.length === 0 || this.context.isInitial) return;
    for (const column of changed) modifications.columns.add(column);
    for (const { groups } of [departed, arrived, modified]) modifications.groups.append(groups);
  }
}

export function multiJoin(sources: readonly [MultiJoinSource, ...MultiJoinSource[]]): TableNode {
  const parents = sources.map((source) => source.table);
  return new TableNode(sources[0].table.engine, { parents }, (context) => new MultiJoin(context, sources));
}
