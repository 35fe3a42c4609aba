import type { ColumnHint } from "../../engine/attributes/layout-hints.ts";

export interface ColumnHeader {
  readonly name: string;
  readonly type: string;
  /** Only if the table has layout hints. */
  readonly hint?: ColumnHint | undefined;
}
