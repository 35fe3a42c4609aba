// When a script's run is over. Node says "beforeExit" once no timer, socket, thread or read is left, and cycles do not
// count among those.

import { setTimeout as delay, setImmediate as nextTask } from "node:timers/promises";
import type { Engine } from "../../engine/engine.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { MILLI } from "../../time/duration.ts";
import type { ManualClock } from "../../time/manual-clock.ts";

const STEP_MS: number = 100;

/** With a socket or a thread open, the manual clock waits this long for a script before it moves a step. */
const PATIENCE_MS: number = 1_000;

export interface Running {
  readonly engine: Engine;
  /** Resolves at the script's end, also if it has failed. */
  readonly script: Promise<void>;
  readonly isFinished: boolean;
  readonly isReading: boolean;
}

let drained: Promise<void> | undefined;

function nothingPending(): Promise<void> {
  drained ??= new Promise((resolve) =>
    process.once("beforeExit", () => {
      drained = undefined;
      resolve();
    }),
  );
  return drained;
}

function tickingTables(engine: Engine): TableNode[] {
  return engine.tickingNodes().filter((node) => node instanceof TableNode);
}

/** Runs a cycle, which takes in the last edits. Says whether that changed any table. */
export async function settle(engine: Engine): Promise<boolean> {
  const versions = tickingTables(engine).map((node) => [node, node.version] as const);
  engine.step();
  await nextTask();
  return versions.some(([node, version]) => node.version !== version);
}

/** Resolves once nothing more can happen. */
export async function untilIdle({ engine }: Running): Promise<void> {
  const followsClock = (): boolean => tickingTables(engine).some(({ operator }) => operator.followsClock);
  // A cycle that changes nothing may still have started something, as a generated table's fetch.
  for (let quietCycles = 0; quietCycles < 2 && !engine.isClosed; ) {
    await nothingPending();
    while (followsClock() && !engine.isClosed) await delay(STEP_MS);
    quietCycles = !engine.isClosed && (await settle(engine)) ? 0 : quietCycles + 1;
  }
}

/** Time stands still while the script reads or fetches. With no length, it passes only until the script has finished. */
export async function passTime(running: Running, clock: ManualClock, nanos: bigint | undefined): Promise<void> {
  const end = nanos === undefined ? undefined : clock.now() + nanos;
  const step = BigInt(STEP_MS) * MILLI;
  const isWaitedFor = (): boolean => !running.isFinished && !running.engine.isClosed;
  while (isWaitedFor()) {
    const waited = await Promise.race([running.script, nothingPending(), delay(PATIENCE_MS, "long", { ref: false })]);
    if (waited === "long" && running.isReading) continue;
    if (!isWaitedFor() || clock.now() === end) break;
    await clock.advance(end === undefined || end - clock.now() > step ? step : end - clock.now());
    await nextTask();
  }
  if (end !== undefined && end > clock.now()) await clock.advance(end - clock.now());
}
