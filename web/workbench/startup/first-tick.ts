import { expectFirstTick } from "../../shell/first-tick.ts";
import type { ScriptRun } from "../../shell/run/script-run.ts";
import { engineDownloaded } from "../../worker/site-code.ts";

// A script may never tick: it may have no grid, only static ones, or an endless loop.
const PATIENCE_AFTER_DOWNLOAD_MS: number = 1_500;
const PATIENCE_AFTER_END_MS: number = 500;

/** Takes a run that starts as its page opens, if it does. Only the tab's first counts. */
export function watchFirstTick(starting: Promise<ScriptRun | null>): void {
  expectFirstTick(() => starting.then((run) => (run === null ? undefined : tickOf(run))));
}

async function tickOf(run: ScriptRun): Promise<void> {
  const firstCells = new Map<string, string>();
  let stopListening = (): void => {};
  await new Promise<void>((resolve) => {
    void engineDownloaded().then(() => setTimeout(resolve, PATIENCE_AFTER_DOWNLOAD_MS));
    stopListening = run.listen((message) => {
      if (message.type === "ran") {
        setTimeout(resolve, PATIENCE_AFTER_END_MS);
      } else if (message.type === "viewport" && message.content.cells.flat().length > 0) {
        // A grid that is still finding its size gets the same cells again, and that is no tick.
        const cells = JSON.stringify(message.content.cells);
        if (cells !== (firstCells.get(message.panel) ?? cells)) {
          resolve();
        }
        firstCells.set(message.panel, cells);
      }
    });
  });
  stopListening();
}
