// Works out what layout hints mean for the columns that a table has.

import type { ColumnGroup, ColumnHint } from "../../engine/attributes/layout-hints.ts";

/** Each takes a row of the grid. The relay refuses more than `LIMITS.groupLevels`. */
const MOST_GROUP_LEVELS = 8;

export interface DeclaredGroup extends ColumnGroup {
  readonly children: readonly string[];
}

export interface Wishes {
  readonly frozen: ReadonlySet<string>;
  readonly front: ReadonlySet<string>;
  readonly back: ReadonlySet<string>;
  readonly hidden: ReadonlySet<string>;
  readonly groups: ReadonlyMap<string, DeclaredGroup>;
}

/** A group may be named after one of its columns. Any other child with a group's name is that group. */
function subgroupOf({ groups }: Wishes, parent: DeclaredGroup, child: string): DeclaredGroup | undefined {
  return child === parent.name ? undefined : groups.get(child);
}

/** The groups that are in no other. Throws unless they form trees of a bearable height. */
export function outermostGroups(wishes: Wishes): DeclaredGroup[] {
  const parents = new Map<DeclaredGroup | string, DeclaredGroup>();
  for (const group of wishes.groups.values()) {
    for (const name of group.children) {
      const child = subgroupOf(wishes, group, name) ?? name;
      const other = parents.get(child);
      if (other !== undefined) throw new Error(`"${name}" is in two groups, "${other.name}" and "${group.name}".`);
      parents.set(child, group);
    }
  }
  for (const group of wishes.groups.values()) {
    let levels = 1;
    for (let above = parents.get(group); above !== undefined; above = parents.get(above)) {
      if (above === group) throw new Error(`The column group "${group.name}" is inside itself.`);
      if (++levels > MOST_GROUP_LEVELS) throw new Error(`Column groups can nest ${MOST_GROUP_LEVELS} deep at most.`);
    }
  }
  return [...wishes.groups.values()].filter((group) => !parents.has(group));
}

export function arrange(wishes: Wishes, names: readonly string[]): ColumnHint[] {
  const headers = new Map<string, (ColumnGroup | null)[]>(names.map((name) => [name, []]));
  const members = new Map<string, string[]>();
  /** A group's header lies one row above the highest of those inside it. */
  const lay = (group: DeclaredGroup): string[] => {
    const columns = group.children.flatMap((child) => {
      const subgroup = subgroupOf(wishes, group, child);
      return subgroup === undefined ? (headers.has(child) ? [child] : []) : lay(subgroup);
    });
    const stacks = columns.map((name) => headers.get(name) ?? []);
    const level = Math.max(0, ...stacks.map((stack) => stack.length));
    for (const stack of stacks) {
      stack.push(...new Array<null>(level - stack.length).fill(null), { name: group.name, color: group.color });
    }
    members.set(group.name, columns);
    return columns;
  };
  const families = new Map<string, string[]>();
  for (const columns of outermostGroups(wishes).map(lay)) for (const name of columns) families.set(name, columns);

  const columnsOf = (listed: ReadonlySet<string>): Set<string> =>
    new Set([...listed].flatMap((name) => (headers.has(name) ? [name] : (members.get(name) ?? []))));
  const [frozen, hidden, back] = [columnsOf(wishes.frozen), columnsOf(wishes.hidden), columnsOf(wishes.back)];
  const order = new Set<string>();
  // A group's columns gather where the first of them is, but none leaves its band for that.
  for (const band of [frozen, columnsOf(wishes.front), new Set(names.filter((name) => !back.has(name))), back]) {
    for (const name of band) {
      if (order.has(name)) continue;
      for (const member of families.get(name) ?? [name]) if (band.has(member)) order.add(member);
    }
  }
  const places = new Map(Array.from(order, (name, place) => [name, place]));
  return names.map((name) => ({
    place: places.get(name) ?? 0,
    isFrozen: frozen.has(name),
    isHidden: hidden.has(name),
    groups: headers.get(name) ?? [],
  }));
}
