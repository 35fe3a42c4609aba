import type { TopLevelScope } from "./top-level-scope.ts";
import type { TransformedScript } from "./transform/transform.ts";

/** Where a text runs. */
export interface Place {
  /** Its number in stacks. A text without one gives no error a line. */
  readonly run: number | undefined;
  /** Set for an imported script. */
  readonly file?: string | undefined;
  readonly scope: TopLevelScope;
}

/** A text that is compiled, and starts once its imports have their values. */
export interface Unit extends Place, Pick<TransformedScript, "links" | "names"> {
  start(): Promise<unknown>;
}
