// The aggregations that see a group's values as vectors.

import { type Column, type Columns, omitColumns } from "../../engine/columns/column.ts";
import { visibleColumns } from "../../engine/columns/format-column.ts";
import type { GroupChanges } from "../../engine/graph/keyed-rows.ts";
import { refuseBlink } from "../../engine/graph/table-kind.ts";
import { modifiesAny } from "../../engine/graph/table-update.ts";
import { compileAssignment } from "../../formula/formula.ts";
import { parseAssignment } from "../../formula/syntax/query-string.ts";
import type { MemoryOwner } from "../../wasm/memory/memory-owner.ts";
import type { IdSet } from "../../wasm/rows/id-set.ts";
import { GroupVectors } from "../grouping/group-vectors.ts";
import { distinctGroups, type GroupedUpdate } from "../grouping/grouped-update.ts";
import {
  type Agg,
  type Aggregation,
  type Aggregator,
  type AggSpec,
  type Modifications,
  StoredAggregator,
} from "./aggregator.ts";

function affectedGroups(owner: MemoryOwner, update: GroupedUpdate, inputs: Iterable<Column>): IdSet {
  return distinctGroups(owner, update.departed, ...update.incoming(inputs));
}

class Group implements Aggregator {
  readonly columns: Columns;
  readonly sharesStorage = true;
  private readonly vectors: GroupVectors;
  private update: GroupedUpdate | undefined;

  constructor(
    private readonly aggregation: Aggregation,
    private readonly sources: Columns,
  ) {
    const { context, source, groups } = aggregation;
    refuseBlink(source, "Grouping");
    this.vectors = new GroupVectors(context, source.rows, groups, context.memory);
    this.columns = new Map(Array.from(sources, ([name, column]) => [name, this.vectors.columnOf(column)]));
  }

  follow(update: GroupedUpdate): void {
    this.vectors.follow(update);
    this.update = update;
  }

  publish({ kept }: GroupChanges, modifications: Modifications): void {
    const { update } = this;
    if (update === undefined || kept.size === 0) return;
    modifications.groups.append(affectedGroups(this.aggregation.context.cycleMemory, update, this.sources.values()));
    const rowsChanged = update.departed.rows.size + update.arrived.rows.size > 0;
    for (const [name, source] of this.sources) {
      if (rowsChanged || modifiesAny(update.update, [source]))
        modifications.columns.add(this.columns.get(name) as Column);
    }
  }
}

export const group: AggSpec = (aggregation, columns) => [new Group(aggregation, columns)];

/** `Name = expression`, in which the keys are single values and every other column is a vector. */
export function groupFormula(text: string): Agg {
  return ({ context, source, groups, keys }) => {
    refuseBlink(source, "AggFormula");
    const vectors = new GroupVectors(context, source.rows, groups, context.stateMemory);
    const grouped = Array.from(omitColumns(visibleColumns(source.columns), keys), ([name, column]) => ({
      name,
      column,
      vector: vectors.columnOf(column),
    }));
    const columns = new Map([...keys, ...grouped.map(({ name, vector }) => [name, vector] as const)]);
    const assignment = compileAssignment(context, { columns }, parseAssignment(text));
    const { expression, inputs: read } =
      "formula" in assignment
        ? assignment.formula
        : { expression: assignment.column, inputs: new Set([assignment.column]) };
    const inputs = grouped.filter(({ vector }) => read.has(vector)).map(({ column }) => column);
    const aggregator = new StoredAggregator(context, {
      types: [[assignment.name, expression.type]],
      follow: (update) => {
        vectors.follow(update);
        return context.isInitial ? undefined : affectedGroups(context.cycleMemory, update, inputs);
      },
      read: (groups) => [expression.read(groups, false)],
    });
    return [aggregator];
  };
}
