// The messages of the status bar and the inspector.

import type { NodeReport } from "../models/graph/inspection.ts";
import { type Check, isBoolean, isCount, list, nullable, oneOf, record, text } from "./checks.ts";
import type { ColumnHeader } from "./protocol.ts";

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

export interface GraphNode extends Omit<NodeReport, "callSite"> {
  readonly line: number | null;
}

export type GraphPageMessage =
  | { readonly type: "watchStatus" }
  /** `opened` is the node whose columns are wanted. */
  | { readonly type: "watchGraph"; readonly isWatching: boolean; readonly opened: number | null }
  | { readonly type: "control"; readonly action: "pause" | "step" | "resume" };

interface GraphBody {
  readonly nodes: readonly GraphNode[];
  /** How many more there are. */
  readonly omitted: number;
  readonly opened: { readonly id: number; readonly columns: readonly ColumnHeader[] } | null;
}

export type GraphWorkerMessage =
  { readonly type: "status"; readonly status: EngineStatus } | ({ readonly type: "graph" } & GraphBody);

function isAmount(value: unknown): value is number {
  return typeof value === "number" && value >= 0 && value < Number.POSITIVE_INFINITY;
}

const isText: Check<string> = text(GRAPH_LIMITS.text);

export const isStatus: Check<EngineStatus> = record<EngineStatus>({
  cycles: isCount,
  cycleMillis: isAmount,
  rowsPerSecond: isAmount,
  usedBytes: isCount,
  isOverloaded: isBoolean,
  isPaused: isBoolean,
});

const isNode: Check<GraphNode> = record<GraphNode>({
  id: isCount,
  operation: isText,
  variables: list(isText, GRAPH_LIMITS.variables),
  line: nullable(isCount),
  inputs: list(isCount, GRAPH_LIMITS.nodes),
  state: oneOf("ticking", "static", "failed"),
  rows: isCount,
  bytes: isCount,
  rowsChanged: isAmount,
  millis: isAmount,
  scope: nullable(isText),
});

export function graphBodyCheck(isColumns: Check<readonly ColumnHeader[]>): Check<GraphBody> {
  return record<GraphBody>({
    nodes: list(isNode, GRAPH_LIMITS.nodes),
    omitted: isCount,
    opened: nullable(record({ id: isCount, columns: isColumns })),
  });
}
