import { setImmediate } from "node:timers/promises";

/**
 * Collects garbage and waits for its finalizers. Each registry with work to do takes a task of its own, so this waits
 * for one more registry, which queues behind them all.
 */
export async function collectGarbage() {
  // The second round takes what the first one's finalizers let go.
  for (let round = 0; round < 2; round++) {
    await setImmediate();
    globalThis.gc();
    let isDone = false;
    const last = new FinalizationRegistry(() => {
      isDone = true;
    });
    last.register({}, null);
    await setImmediate();
    globalThis.gc();
    while (!isDone) await setImmediate();
    // Keeps the registry itself alive until here.
    last.unregister(last);
  }
}
