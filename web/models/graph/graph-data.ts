// What the status bar and the inspector show. It loads nothing of the engine, so the page can use it.

import type { NodeReport } from "./inspection.ts";

export const GRAPH_LIMITS = { nodes: 300, text: 700, variables: 10 } as const;

/** A node's table is subscribed to under this name, followed by its id. No variable can have it. */
export const NODE_SOURCE: string = "node ";

/** Means over the time since the last one. */
export interface EngineStatus {
  readonly cycles: number;
  readonly cycleMillis: number;
  readonly rowsPerSecond: number;
  readonly usedBytes: number;
  /** Whether most of the time went into cycles that took longer than their period. */
  readonly isOverloaded: boolean;
  readonly isPaused: boolean;
}

export interface InspectedNode extends Omit<NodeReport, "callSite"> {
  readonly line: number | null;
}
