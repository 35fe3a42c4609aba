// The props of a `ui.table` that arrange its columns, as layout hints over those that its table has.

import { namesOf, type OneOrMany } from "../../api/arguments/arguments.ts";
import { LayoutHintBuilder } from "../../api/attributes/layout-hint-builder.ts";
import type { Table } from "../../api/table/table.ts";
import { type ColumnHint, type Layout, LayoutHints } from "../../engine/attributes/layout-hints.ts";
import { contentOf } from "../../engine/opaque.ts";
import { hexOf } from "./table-colors.ts";
import { columnsIn, givenIn } from "./table-props.ts";

export interface TableColumnGroup {
  readonly name: string;
  /** Columns, or other groups. */
  readonly children: OneOrMany<string>;
  readonly color?: string;
}

export interface LayoutWishes {
  readonly frozen: readonly string[];
  readonly front: readonly string[];
  readonly back: readonly string[];
  readonly hidden: readonly string[];
  readonly groups: readonly TableColumnGroup[];
  readonly widths: readonly (readonly [column: string, pixels: number])[];
  readonly showsFilters: boolean;
}

/** Throws unless each name is new, and each child is a column or a group. */
export function groupsIn(table: Table, given: OneOrMany<TableColumnGroup> | undefined): TableColumnGroup[] {
  const groups = [given ?? []].flat().map((group) => {
    const { name, children, color } = givenIn(group, ["name", "children", "color"]);
    if (typeof name !== "string" || children === undefined)
      throw new TypeError("Each of columnGroups needs a name and children.");
    return { name, children: namesOf([children]), color: color === undefined ? undefined : hexOf(color) };
  });
  const names = groups.map(({ name }) => name);
  for (const [at, { name, children }] of groups.entries()) {
    if (table.columns.some((column) => column.name === name) || names.indexOf(name) !== at)
      throw new Error(`In columnGroups, "${name}" is already the name of a column or a group.`);
    if (children.includes(name)) throw new Error(`The column group "${name}" is inside itself.`);
    columnsIn(
      table,
      children.filter((child) => !names.includes(child)),
    );
  }
  return groups;
}

/** The wishes win. Groups replace those of `base`, since a column can be in only one. */
export function layoutOver(base: Layout | undefined, wishes: LayoutWishes): LayoutHints {
  const { frozen, front, back, hidden, groups, showsFilters } = wishes;
  const builder = new LayoutHintBuilder().freeze(frozen).atBack(back).atFront(front).hide(hidden);
  for (const { name, children, color } of groups) builder.columnGroup(name, children, color);
  const own = contentOf(builder.build());
  const widths = new Map(wishes.widths);
  const arrange = (names: readonly string[]): ColumnHint[] => {
    const earlier = new Map(base?.arrange(names).map((hint, at) => [names[at], hint]));
    const ordered = names.toSorted((left, right) => (earlier.get(left)?.place ?? 0) - (earlier.get(right)?.place ?? 0));
    const hints = new Map(own.arrange(ordered).map((hint, at) => [ordered[at], hint]));
    return names.map((name) => {
      const hint = hints.get(name) as ColumnHint;
      const old = earlier.get(name) ?? hint;
      const width = old.width ?? widths.get(name);
      return {
        place: hint.place,
        isFrozen: hint.isFrozen || old.isFrozen,
        isHidden: hint.isHidden || old.isHidden,
        ...(width !== undefined && { width }),
        groups: groups.length > 0 ? hint.groups : old.groups,
      };
    });
  };
  return new LayoutHints({ searchBar: showsFilters ? "Show" : (base?.searchBar ?? "Default"), arrange });
}
