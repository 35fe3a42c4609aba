// A panel's view as a layout keeps it. docs/stored-formats.md describes it.

import * as v from "valibot";
import { LIMITS } from "../limits.ts";
import { COUNT, list, NAME, type Schema, shape, text } from "../schemas.ts";
import { type Grouping, type GroupKey, type GroupValue, MEASURES, type OpenRows, PERIODS } from "./summary-view.ts";
import { EMPTY_QUERY, QUERY_LIMITS, type QuerySort, type TableQuery } from "./table-query.ts";

type ByName<Value> = readonly (readonly [column: string, value: Value])[];

/** What the user has chosen for a grid's columns, over whatever the table's hints say. */
export interface ColumnChoices {
  readonly widths: ByName<number>;
  readonly hiding: ByName<boolean>;
  readonly freezing: ByName<boolean>;
}

export const NO_CHOICES: ColumnChoices = { widths: [], hiding: [], freezing: [] };

export type ViewQuery = Omit<TableQuery, "zone" | "hidden" | "keySearch" | "described" | "isReversed" | "columns">;

export interface PanelView {
  readonly query: ViewQuery;
  readonly choices: ColumnChoices;
}

/** Only the parts that are not as at first. */
export type StoredView = Partial<ViewQuery & ColumnChoices> & { readonly key: string };

/** Keeps the views of a script's panels, by their names. */
export interface ViewStore {
  viewOf(key: string): StoredView | undefined;
  saveView(view: StoredView): void;
}

const many = <Item>(item: Schema<Item>): Schema<readonly Item[]> => list(item, LIMITS.columns);
const byName = <Value>(value: Schema<Value>): Schema<ByName<Value>> =>
  many(v.tuple([NAME, value]) as Schema<[string, Value]>);

const TYPED: Schema<string> = text(QUERY_LIMITS.filterText);
const SORTS: Schema<readonly QuerySort[]> = many(
  shape<QuerySort>({ column: NAME, descending: v.boolean(), isAbs: v.optional(v.boolean()) }),
);
const KEYS: Schema<readonly GroupKey[]> = many(
  shape<GroupKey>({ column: NAME, period: v.optional(v.picklist(PERIODS)) }),
);
const VALUES: Schema<readonly GroupValue[]> = many(shape<GroupValue>({ column: NAME, measure: v.picklist(MEASURES) }));

const QUERY_PARTS: { readonly [Part in keyof ViewQuery]: Schema<ViewQuery[Part]> } = {
  added: many(TYPED),
  filters: byName(TYPED),
  search: TYPED,
  sorts: SORTS,
  totals: VALUES,
  grouping: shape<Grouping>({ rows: KEYS, columns: v.nullable(KEYS), values: VALUES, hasTotals: v.boolean() }),
  summaryFilters: byName(TYPED),
  summarySorts: SORTS,
  open: shape<OpenRows>({ depth: v.nullable(COUNT), toggled: list(TYPED, QUERY_LIMITS.toggled) }),
  drillFilters: byName(TYPED),
  drill: byName(v.nullable(TYPED)),
};

const CHOICE_PARTS: { readonly [Part in keyof ColumnChoices]: Schema<ColumnChoices[Part]> } = {
  widths: byName(COUNT),
  hiding: byName(v.boolean()),
  freezing: byName(v.boolean()),
};

function partsOf<Parts extends object>(
  schemas: Record<keyof Parts, Schema<unknown>>,
  given: Partial<Parts>,
  fallback: Parts,
): Parts {
  const names = Object.keys(schemas) as (keyof Parts)[];
  return Object.fromEntries(
    names.map((name) => [name, v.is(schemas[name], given[name]) ? given[name] : fallback[name]]),
  ) as Parts;
}

/** A part that is missing or cannot be read is as at first. */
export function readView(stored: StoredView | undefined): PanelView {
  return {
    query: partsOf<ViewQuery>(QUERY_PARTS, stored ?? {}, EMPTY_QUERY),
    choices: partsOf(CHOICE_PARTS, stored ?? {}, NO_CHOICES),
  };
}

export function writeView(key: string, { query, choices }: PanelView): StoredView {
  const [all, first]: Record<string, unknown>[] = [
    { ...query, ...choices },
    { ...EMPTY_QUERY, ...NO_CHOICES },
  ];
  const changed = Object.keys({ ...QUERY_PARTS, ...CHOICE_PARTS }).filter(
    (part) => JSON.stringify(all?.[part]) !== JSON.stringify(first?.[part]),
  );
  return { key, ...Object.fromEntries(changed.map((part) => [part, all?.[part]])) };
}
