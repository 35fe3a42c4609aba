export type ColumnKind = "number" | "time" | "text" | "boolean" | "other";

const KINDS: ReadonlyMap<string, ColumnKind> = new Map<string, ColumnKind>([
  ...["byte", "short", "int", "long", "float", "double"].map((type) => [type, "number"] as const),
  ["Instant", "time"],
  ["LocalDate", "time"],
  ["String", "text"],
  ["char", "text"],
  ["boolean", "boolean"],
]);

/** A "time" is one that a chart's axis can show. */
export function columnKindOf(type: string): ColumnKind {
  return KINDS.get(type) ?? "other";
}
