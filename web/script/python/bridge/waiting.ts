// What tickpad/_runtime/tasks.py needs to put a piece of Python aside, and to go on with it.

import type { Ambient } from "../../../engine/scopes/ambient.ts";
import { MILLI } from "../../../time/duration.ts";
import { type BoxedPromise, Deferred } from "./boxed-promise.ts";
import type { Bridge } from "./bridge.ts";

function nanosOf(seconds: number): bigint {
  return BigInt(Math.round(Math.min(seconds * 1e9, Number.MAX_SAFE_INTEGER)));
}

export function waitingNatives(bridge: Bridge): object {
  const { engine } = bridge;
  const { clock } = engine;
  const outcomeOf = ({ promise }: BoxedPromise): Promise<[boolean, unknown]> =>
    promise.then(
      (value) => [true, value],
      (error: unknown) => [false, error],
    );
  return {
    deferred: (): Deferred => new Deferred(),
    outcomeOf,
    ignore: (boxed: BoxedPromise): void => void outcomeOf(boxed),
    rootAmbient: engine.root,
    ambient: (): Ambient => engine.ambient,
    swapAmbient: (ambient: Ambient): Ambient => {
      const outer = engine.ambient;
      engine.ambient = ambient;
      return outer;
    },
    holdCycles: (change: number): void => {
      engine.holds += change;
    },
    hasTickingTables: (): boolean => engine.graph.nodeCount > 0,
    holdClock: ({ promise }: BoxedPromise): void => clock.waitFor?.(promise),
    moveClockUntil: ({ promise }: BoxedPromise): void => void clock.moveUntil?.(promise),
    hasManualClock: clock.reach !== undefined,

    resumeAfter: (boxed: BoxedPromise, task: number, hasOwnStack: boolean): void => {
      const resume = ([isFulfilled, value]: [boolean, unknown]): unknown => {
        if (engine.isClosed) return undefined;
        const args = [task, isFulfilled, value];
        return hasOwnStack ? bridge.callWithOwnStack(bridge.hooks.resume, ...args) : bridge.hooks.resume(...args);
      };
      outcomeOf(boxed).then(resume).catch(bridge.surroundings.report);
    },

    /** Gives the function that cancels it. */
    startTimer: (seconds: number, callback: () => void): (() => void) => clock.startTimer(nanosOf(seconds), callback),

    /** With `moves`, the manual clock goes to that moment by itself. */
    resolveAfter: ({ resolve }: Deferred, seconds: number, moves: boolean): void => {
      const nanos = nanosOf(seconds);
      // A timer with no delay waits for a millisecond while the manual clock advances.
      if (moves) void clock.reach?.(clock.now() + (nanos || MILLI));
      clock.startTimer(nanos, resolve);
    },
  };
}
