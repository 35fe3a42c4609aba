// The type checker's worker. It only reads a script, and never runs one.

import declarations from "virtual:declarations";
import wasmUrl from "../../../../dist/wasm/split/kernels.wasm?url";
import { StandIns } from "./formulas/stand-ins.ts";
import type { CheckerReply, CheckerRequest } from "./protocol.ts";
import { ScriptChecker } from "./script-checker.ts";

async function loadStandIns(): Promise<StandIns | null> {
  try {
    return await StandIns.create(await (await fetch(wasmUrl)).arrayBuffer());
  } catch (error) {
    console.warn("Formulas are checked for their syntax only.", error);
    return null;
  }
}

const ready: Promise<ScriptChecker> = loadStandIns().then((standIns) => new ScriptChecker(declarations, standIns));
// Unlike an error, a rejection would not reach the page.
ready.catch(reportError);

self.addEventListener("message", async ({ data: { id, question, args } }: MessageEvent<CheckerRequest>) => {
  const checker = await ready;
  let answer: unknown = null;
  try {
    answer = Reflect.apply(checker[question], checker, args);
  } catch (error) {
    // Deep nesting overflows the compiler's stack, and the next text may be fine again.
    console.warn("The type checker could not read the script.", error);
  }
  self.postMessage({ id, answer } satisfies CheckerReply);
});
