/**
 * A tab writes only the parts of a layout that it has changed, so another tab's changes hold. A part is a field, such
 * as "places", or one entry of a list, such as "closed:trades".
 */
import { type PanelLayout, readLayout, type StoredLayout, writeLayout } from "../../shell/panels/layout.ts";

type Entry = string | { readonly key: string };

function partOf(field: string, entry: Entry): string {
  return `${field}:${typeof entry === "string" ? entry : entry.key}`;
}

function partsOf(layout: PanelLayout): Map<string, string> {
  const pairs = Object.entries(layout).flatMap(([field, value]): [string, unknown][] =>
    Array.isArray(value) ? value.map((entry) => [partOf(field, entry), entry]) : [[field, value]],
  );
  return new Map(pairs.map(([part, value]) => [part, JSON.stringify(value)]));
}

export function changedParts(before: PanelLayout, after: PanelLayout): string[] {
  const [old, now] = [partsOf(before), partsOf(after)];
  // A tab that is chosen again only moves up its list.
  const chosenAgain = after.chosenTabs.filter((name, place) => place < before.chosenTabs.indexOf(name));
  return [...new Set([...old.keys(), ...now.keys()])]
    .filter((part) => old.get(part) !== now.get(part))
    .concat(chosenAgain.map((name) => partOf("chosenTabs", name)));
}

/** The stored layout, with `parts` as they are in the writer's. Lists have the latest first, so its entries lead. */
export function withParts(
  stored: StoredLayout | null,
  written: StoredLayout | null,
  parts: readonly string[],
): StoredLayout {
  const theirs = new Map(Object.entries(readLayout(stored)));
  const fields = Object.entries(readLayout(written)).map(([field, mine]) => {
    const isMine = (entry: Entry): boolean => parts.includes(partOf(field, entry));
    const other = theirs.get(field);
    if (Array.isArray(mine)) {
      return [field, [...mine.filter(isMine), ...other.filter((entry: Entry) => !isMine(entry))]];
    }
    return [field, parts.includes(field) ? mine : other];
  });
  return writeLayout(Object.fromEntries(fields));
}
