/**
 * What a table promises about its updates. Operators use it to skip state, and formulas to know what stays put.
 *
 * - `static`: there are none.
 * - `appendOnly`: rows only arrive, at the end.
 * - `addOnly`: rows only arrive, anywhere.
 * - `blink`: every row leaves in the cycle after it arrives. Aggregations count it as staying.
 * - `general`: nothing.
 */
export type TableKind = "static" | "appendOnly" | "addOnly" | "blink" | "general";

/** Whether a row keeps its position, and its values, for good. */
export function isAppendOnly(kind: TableKind): boolean {
  return kind === "static" || kind === "appendOnly";
}

/** Whether no row ever changes or leaves. */
export function isAddOnly(kind: TableKind): boolean {
  return isAppendOnly(kind) || kind === "addOnly";
}

/** The kind of a table with the same rows in another order. */
export function reordered(kind: TableKind): TableKind {
  return kind === "appendOnly" ? "addOnly" : kind;
}

export function refuseBlink({ kind }: { readonly kind: TableKind }, operation: string): void {
  if (kind !== "blink") return;
  throw new Error(
    `${operation} does not work on a blink table. Use blinkToAppendOnly(t) to keep its rows, or t.removeBlink().`,
  );
}
