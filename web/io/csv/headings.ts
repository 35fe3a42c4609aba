import { checkHeading } from "../reading/text-limits.ts";

/** One heading for each column. An upper cell reaches over the empty ones to its right, as a merged one does. */
export function joinHeadings(rows: readonly (readonly string[])[]): string[] {
  const reaching: string[] = [];
  return (rows[0] ?? []).map((_, column) => {
    const cells = rows.map((row) => row[column] ?? "");
    // A new group ends those below it.
    const first = cells.findIndex((cell) => cell !== "");
    if (first < 0) return "";
    reaching.splice(first, rows.length, ...cells.slice(first));
    return checkHeading(reaching.filter((cell, row) => cell && cell !== reaching[row - 1]).join(" "));
  });
}
