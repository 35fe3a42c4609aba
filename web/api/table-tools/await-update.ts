import { describeValue } from "../../engine/errors/describe-value.ts";
import { nodeOf, readableNodeOf } from "../table/table-handle.ts";

/** Resolves once the cycle is over, so that every table is up to date by then. */
function nextUpdate(table: object, millis: number | undefined): Promise<boolean> {
  const { engine, version, isTicking } = readableNodeOf(table);
  if (millis === undefined && !isTicking) throw new Error("A static table never updates, so the wait would not end.");
  return new Promise((resolve, reject) => {
    const settle = (): void => {
      stopListening();
      stopTimer?.();
      try {
        resolve(readableNodeOf(table).version !== version);
      } catch (error) {
        reject(error);
      }
    };
    // Naming the handle keeps it from being collected during the wait.
    const stopListening = engine.onCycleEnd(() => nodeOf(table).version === version || settle());
    const stopTimer =
      millis === undefined ? undefined : engine.clock.startTimer(BigInt(Math.round(millis * 1e6)), settle);
  });
}

export function awaitUpdate(table: object, timeout: number | bigint | null | undefined): Promise<boolean> {
  return nodeOf(table).engine.callAsync(async () => {
    const millis: unknown = typeof timeout === "bigint" ? Number(timeout) : (timeout ?? undefined);
    if (millis === undefined || (typeof millis === "number" && millis >= 0)) {
      return nextUpdate(table, millis === undefined ? undefined : Math.min(millis, Number.MAX_SAFE_INTEGER));
    }
    throw new RangeError(`The timeout must be a number of milliseconds, 0 or more, but is ${describeValue(timeout)}.`);
  });
}
