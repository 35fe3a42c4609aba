import { readFile } from "node:fs/promises";
import { generateDeclarations } from "../../../../build/editor-declarations.ts";
import { createSession } from "../../../../script/session.ts";
import { Interpreter } from "../../../../script/typescript/interpreter.ts";
import { ManualClock } from "../../../../time/manual-clock.ts";
import { outlineVariables } from "../../../../worker/variable-outline.ts";
import { StandIns } from "../formulas/stand-ins.ts";
import { ScriptChecker } from "../script-checker.ts";

const wasm = await readFile(new URL("../../../../../dist/wasm/kernels.wasm", import.meta.url));

export const declarations = await generateDeclarations();
export const standIns = await StandIns.create(wasm);
export const checker = new ScriptChecker(declarations, standIns);

/** Runs a script and then lines at the prompt, as far as they get without a tick, and gives what the page would know. */
export async function runtimeAfter(...texts) {
  const clock = new ManualClock();
  const session = await createSession({ language: new Interpreter(), wasm, clock, host: { log() {} } });
  const errors = [];
  for (const text of texts) {
    const run = session.run(text).catch((error) => errors.push(error.message));
    await Promise.race([run, new Promise((resolve) => setTimeout(resolve, 200))]);
  }
  const runtime = { variables: outlineVariables(session.variables), texts, errors: [...errors] };
  await session.close();
  return runtime;
}
