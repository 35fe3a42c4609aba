import { isColumnName } from "../../engine/columns/column-name.ts";

/** Legal and distinct column names for a file's headings. A heading that is legal already keeps its name. */
export function legalColumnNames(headings: readonly string[]): string[] {
  const reserved = new Set(headings.filter(isColumnName));
  const taken = new Set<string>();
  // Where each stem's search left off, so that many equal headings do not each try all the names before theirs.
  const nextCopies = new Map<string, number>();
  return headings.map((heading, index) => {
    const stem = legalize(heading) || `Column${index + 1}`;
    let name = stem;
    let copy = nextCopies.get(stem) ?? 2;
    while (taken.has(name) || (name !== heading && reserved.has(name))) {
      name = `${stem}_${copy++}`;
    }
    nextCopies.set(stem, copy);
    taken.add(name);
    return name;
  });
}

function legalize(heading: string): string {
  if (isColumnName(heading)) {
    return heading;
  }
  const words = heading.match(/[\p{L}\p{M}\p{Nd}_]+/gu) ?? [];
  const name = words.join("_");
  return name === "" || isColumnName(name) ? name : `Column_${name}`;
}
