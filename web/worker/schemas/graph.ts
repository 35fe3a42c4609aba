import * as v from "valibot";
import { type EngineStatus, GRAPH_LIMITS, type InspectedNode } from "../../models/graph/graph-data.ts";
import { between, COUNT, list, type Schema, shape, text } from "../../models/schemas.ts";

const AMOUNT: Schema<number> = between(0, Number.MAX_VALUE);
const TEXT: Schema<string> = text(GRAPH_LIMITS.text);

export const ENGINE_STATUS: Schema<EngineStatus> = shape<EngineStatus>({
  cycles: COUNT,
  cycleMillis: AMOUNT,
  rowsPerSecond: AMOUNT,
  usedBytes: COUNT,
  isOverloaded: v.boolean(),
  isPaused: v.boolean(),
});

export const INSPECTED_NODE: Schema<InspectedNode> = shape<InspectedNode>({
  id: COUNT,
  operation: TEXT,
  variables: list(TEXT, GRAPH_LIMITS.variables),
  line: v.nullable(COUNT),
  inputs: list(COUNT, GRAPH_LIMITS.nodes),
  state: v.picklist(["ticking", "static", "failed"]),
  rows: COUNT,
  bytes: COUNT,
  rowsChanged: AMOUNT,
  millis: AMOUNT,
  scope: v.nullable(TEXT),
});
