import { isColumnName } from "../engine/column-name.ts";

/** Legal and distinct column names for a file's headings. A heading that is legal already keeps its name. */
export function legalColumnNames(headings: readonly string[]): string[] {
  const reserved = new Set(headings.filter(isColumnName));
  const taken = new Set<string>();
  return headings.map((heading, index) => {
    const stem = legalize(heading) || `Column${index + 1}`;
    let name = stem;
    for (let copy = 2; taken.has(name) || (name !== heading && reserved.has(name)); copy++) {
      name = `${stem}_${copy}`;
    }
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
