// When a script's run is over. Node says "beforeExit" once no timer, socket, thread or read is left, and cycles do not
// count among those.

import { setTimeout as delay, setImmediate as nextTask } from "node:timers/promises";
import type { Engine } from "../../engine/engine.ts";
import { TableNode } from "../../engine/graph/table-node.ts";
import { Mirror } from "../../operators/mirror/mirror.ts";
import { MILLI } from "../../time/duration.ts";
import type { ManualClock } from "../../time/manual-clock.ts";

const STEP_MS: number = 100;

/** The manual clock waits this long for what is no read or write before it moves a step. That may need the clock. */
const PATIENCE_MS: number = 1_000;
const GLANCE_MS: number = 10;

export interface Running {
  readonly engine: Engine;
  /** Aborted when the run is to end, whatever is left. */
  readonly signal: AbortSignal;
  hasTasks(): boolean;
}

function nothingPending(): Promise<unknown> {
  return new Promise((resolve) => process.once("beforeExit", resolve));
}

function tickingTables(engine: Engine): TableNode[] {
  return engine.tickingNodes().filter((node) => node instanceof TableNode);
}

function followsClock(engine: Engine): boolean {
  return tickingTables(engine).some(({ operator }) => operator.followsClock);
}

/** Whether a feed or a thread is open, so that Node will not run out of work. */
function hasLinks(engine: Engine): boolean {
  const hasFeeds = [...engine.outside].some(({ isConnection }) => isConnection);
  return hasFeeds || tickingTables(engine).some(({ operator }) => operator instanceof Mirror);
}

async function changesTables(engine: Engine, runCycle: () => unknown): Promise<boolean> {
  const versions = tickingTables(engine).map((node) => [node, node.version] as const);
  await runCycle();
  await nextTask();
  return versions.some(([node, version]) => node.version !== version);
}

/** Resolves once nothing more can happen. A cycle that changes nothing may still have started something, so it takes two. */
export async function untilIdle({ engine, signal }: Running): Promise<void> {
  for (let quietCycles = 0; quietCycles < 2; ) {
    await nothingPending();
    while (followsClock(engine) && !signal.aborted) await delay(STEP_MS);
    if (signal.aborted) return;
    quietCycles = (await changesTables(engine, () => engine.step())) ? 0 : quietCycles + 1;
  }
}

async function untilRealWorkIsDone({ engine, signal, hasTasks }: Running): Promise<void> {
  for (let waited = 0; !signal.aborted; waited += GLANCE_MS) {
    if (!hasTasks() && (waited >= PATIENCE_MS || hasLinks(engine))) return;
    if (await new Promise((resolve) => whenDrainedOrAfter(GLANCE_MS, resolve))) return;
  }
}

function whenDrainedOrAfter(millis: number, resolve: (isDrained: boolean) => void): void {
  const finish = (isDrained: boolean): void => {
    clearTimeout(timer);
    process.off("beforeExit", onDrained);
    resolve(isDrained);
  };
  const onDrained = (): void => finish(true);
  const timer = setTimeout(finish, millis, false).unref();
  process.on("beforeExit", onDrained);
}

/** Moves the clock, which stands still for reads and writes. Says whether it stopped because nothing more can happen. */
export async function passTime(running: Running, clock: ManualClock, nanos: bigint | undefined): Promise<boolean> {
  const { engine, signal } = running;
  const end = nanos === undefined ? undefined : clock.now() + nanos;
  const step = BigInt(STEP_MS) * MILLI;
  await untilRealWorkIsDone(running);
  for (let quietCycles = 0; quietCycles < 2; ) {
    if (signal.aborted) return false;
    const length = end === undefined || end - clock.now() > step ? step : end - clock.now();
    const hasChanged = await changesTables(engine, () => clock.advance(length));
    await untilRealWorkIsDone(running);
    if (clock.now() === end) return false;
    const goesOn = hasChanged || clock.hasTimers || followsClock(engine) || hasLinks(engine) || running.hasTasks();
    quietCycles = goesOn ? 0 : quietCycles + 1;
  }
  return true;
}
