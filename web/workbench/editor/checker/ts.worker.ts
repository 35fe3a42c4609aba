// The type checker's worker. It only reads a script, and never runs one.

import declarations from "virtual:declarations";
import type { CheckerReply, CheckerRequest } from "./protocol.ts";
import { ScriptChecker } from "./script-checker.ts";

const checker: ScriptChecker = new ScriptChecker(declarations);

self.addEventListener("message", ({ data: { id, question, args } }: MessageEvent<CheckerRequest>) => {
  let answer: unknown = null;
  try {
    answer = Reflect.apply(checker[question], checker, args);
  } catch (error) {
    // Deep nesting overflows the compiler's stack, and the next text may be fine again.
    console.warn("The type checker could not read the script.", error);
  }
  self.postMessage({ id, answer } satisfies CheckerReply);
});
