// The rows of a summary that are open, as a table for a grid, and what the page must know of its columns.

import type { SummaryLink } from "../../api/summary/summary-handle.ts";
import type { Table } from "../../api/table/table.ts";
import { describeColumns } from "../../api/table/table-definition.ts";
import { derive, nodeOf } from "../../api/table/table-handle.ts";
import { layoutHintsOf } from "../../engine/attributes/attributes.ts";
import { type Column, columnNamed } from "../../engine/columns/column.ts";
import { readValues } from "../../engine/columns/read-values.ts";
import { displayOf } from "../../operators/summary/display.ts";
import type { Hierarchy } from "../../operators/summary/hierarchy.ts";
import { DEPTH, EXPANDED, outline } from "../../operators/summary/outline.ts";
import { Pivot } from "../../operators/summary/pivot.ts";
import { shownColumns } from "../../operators/summary/rollup.ts";
import { outlineReaders, rowsOf, versionOf } from "../grid/viewport.ts";
import { clip, LIMITS } from "../limits.ts";
import { isReadable, Stage } from "../query/stage.ts";
import {
  GROUP_COLUMN,
  idOf,
  type OpenRows,
  type OutlineRows,
  type SummaryColumn,
  type SummaryShape,
  toggledBy,
} from "../query/summary-view.ts";
import { RowIds } from "./row-ids.ts";

const DEEPEST: number = 2 ** 31 - 1;

const clipped = (names: readonly string[]): string[] => names.map((name) => clip(name, LIMITS.name));

function hinted({ hierarchy, look }: SummaryLink<Table>, columns: readonly SummaryColumn[]): SummaryColumn[] {
  const layout = look.layout ?? (hierarchy instanceof Pivot ? undefined : layoutHintsOf(hierarchy.source));
  const hints = layout?.arrange(columns.map(({ name }) => name));
  return columns.map((column, at) => ({ ...column, name: clip(column.name, LIMITS.name), hint: hints?.[at] }));
}

function columnsOf(hierarchy: Hierarchy): SummaryColumn[] {
  const own = describeColumns(shownColumns(hierarchy.family));
  if (!(hierarchy instanceof Pivot))
    return own.map((column) => (column.name === GROUP_COLUMN ? { ...column, label: "Group" } : column));
  const types = new Map(describeColumns(hierarchy.flat.columns).map(({ name, type }) => [name, type]));
  const cells = hierarchy.valueColumns.map(({ name, label, output, values, texts }) => ({
    name,
    type: types.get(output) as string,
    label: clip(label, LIMITS.name),
    keyTexts: texts.map((text, part) => (values[part] === null ? null : clip(text, LIMITS.cellText))),
    isTotal: texts.length < hierarchy.columnNames.length,
  }));
  return [...own.slice(0, hierarchy.keyNames.length), ...cells];
}

const shapes: WeakMap<SummaryLink<Table>, { readonly cells: unknown; readonly shape: SummaryShape }> = new WeakMap();

/** The same object, until a pivot's columns change. */
export function shapeOf(link: SummaryLink<Table>): SummaryShape {
  const { hierarchy } = link;
  const pivot = hierarchy instanceof Pivot ? hierarchy : undefined;
  const known = shapes.get(link);
  if (known !== undefined && known.cells === pivot?.valueColumns) return known.shape;
  const shape = {
    kind: hierarchy.kind,
    hasTotal: hierarchy.hasTotal,
    rowKeys: clipped(hierarchy.keyNames),
    columnKeys: clipped(pivot?.columnNames ?? []),
    columns: hinted(link, columnsOf(hierarchy).slice(0, LIMITS.columns)),
    flatColumns: describeColumns(shownColumns(hierarchy.flat)),
  };
  shapes.set(link, { cells: pivot?.valueColumns, shape });
  return shape;
}

/** The user's choices are over the summary's own, until they open or close all. */
export function openRowsOf(
  { look }: SummaryLink<Table>,
  shape: SummaryShape,
  { depth, toggled }: OpenRows,
): OpenRows & { readonly depth: number } {
  if (depth !== null) return { depth, toggled };
  return {
    depth: look.depth,
    toggled: toggledBy(
      look.toggled.map((path) => idOf(shape, path)),
      toggled,
    ),
  };
}

export class SummaryDisplay {
  readonly #ids: RowIds = new RowIds();
  readonly #opening: Stage<Table> = new Stage();
  readonly #showing: Stage<Table> = new Stage();
  #shape: SummaryShape | undefined;
  #shapeCount: number = 0;

  follow(link: SummaryLink<Table>, shape: SummaryShape, open: OpenRows): Table {
    const { hierarchy, holder } = link;
    const family = hierarchy.family.operator;
    const parts = [...family.kinship.id.values()];
    const rows = this.#opening.get(holder, open, (table) =>
      derive(table, (node) => {
        const wanted = openRowsOf(link, shape, open);
        const toggled = this.#ids.valuesOf(parts, wanted.toggled, node.engine.wasm.pool);
        return outline(node, family, { depth: Math.min(wanted.depth, DEEPEST), toggled });
      }),
    );
    if (shape !== this.#shape) this.#shapeCount++;
    this.#shape = shape;
    return this.#showing.get(rows, this.#shapeCount, (table) => {
      const display = derive(table, (node) => displayOf(node, hierarchy));
      const [depths, expanded] = [DEPTH, EXPANDED].map((name) => columnNamed(nodeOf(table).columns, name)) as [
        Column,
        Column,
      ];
      let last: { readonly mark: string; readonly rows: OutlineRows } | undefined;
      const read = (firstRow: number, rowCount: number): OutlineRows => {
        const mark = [versionOf(table), firstRow, rowCount].join();
        if (last?.mark === mark) return last.rows;
        const shown = rowsOf(table, firstRow, rowCount);
        const rows = {
          depths: readValues(depths, shown, false) as number[],
          expanded: readValues(expanded, shown, false) as (boolean | null)[],
          ids: this.#ids.textsOf(parts, shown),
        };
        last = { mark, rows };
        return rows;
      };
      const find = (id: string): number | null => {
        const values = isReadable(table) ? this.#ids.valuesFor(parts, id, nodeOf(table).engine.wasm.pool) : undefined;
        return values === undefined ? null : family.rowWith(values);
      };
      const steadyNames = hierarchy.hasPlainKeys ? hierarchy.keyNames : [];
      const totalName = hierarchy.hasTotal && !display.hasColumns(GROUP_COLUMN) ? hierarchy.keyNames[0] : undefined;
      outlineReaders.set(display, { totalName, steadyNames, read, find });
      return display;
    });
  }

  release(): void {
    this.#showing.release();
    this.#opening.release();
  }
}
