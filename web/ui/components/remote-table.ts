// `ui.table` of a remote table. Its rows are not here, so it takes only the props that the page sees to.

import type { RemoteTable } from "../../api/remote/remote-table.ts";
import { type Element, hostElement } from "../element.ts";
import { STYLE_PROPS, TABLE_CHOICES, TABLE_PROPS } from "./catalogue.ts";
import { pagePropsOf, type TableProps } from "./table-interface.ts";
import { choiceIn, givenIn } from "./table-props.ts";

const TAKEN = ["key", "name", "columnDisplayNames", "density", ...STYLE_PROPS] as const;

export type RemoteTableProps = Pick<TableProps, (typeof TAKEN)[number]>;

export function remoteTable(table: RemoteTable, given: TableProps): Element {
  const props: TableProps = givenIn(given, [...STYLE_PROPS, ...TABLE_PROPS]);
  const isAsked = (value: unknown): boolean => value !== undefined && value !== false;
  const [refused] =
    Object.entries(props).find(([name, value]) => isAsked(value) && !TAKEN.some((each) => each === name)) ?? [];
  if (refused !== undefined)
    throw new TypeError(
      `ui.table cannot take ${refused} with a remote table. Bring its rows here first, with await table.fetch() or table.live().`,
    );
  choiceIn(props.density, TABLE_CHOICES.density, "A density");
  const missing = Object.keys(props.columnDisplayNames ?? {}).find((name) => !table.hasColumns(name));
  if (missing !== undefined) throw new Error(`There is no column "${missing}", which columnDisplayNames names.`);
  return hostElement("table", { ...pagePropsOf(props), key: props.key, table });
}
