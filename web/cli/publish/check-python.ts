// Only Python itself can say whether a script parses, and which modules it has. It runs none of the script.
import type { App } from "../../publish/write-page.ts";
import { createRuntime } from "../../script/runtime.ts";
import { ScriptError } from "../../script/script-error.ts";

const CHECKER: string = `
import json
from tickpad._packages.checking import first_fault
`;

/** It rejects with a `ScriptError` for the first script that could not start. */
export async function checkPython({ source, scripts, pyodideUrl }: App): Promise<void> {
  const texts = [{ name: undefined, source }, ...scripts];
  const hasPackages = pyodideUrl !== undefined || texts.some((each) => /\binstall\b/.test(each.source));
  const roots = scripts.map(({ name }) => name.replace(/\/.*|\.py$/, ""));
  const runtime = await createRuntime({ clock: "manual", onLog: () => {} });
  const run = (text: string): Promise<void> => runtime.run(text, { language: "python" });
  try {
    await run(CHECKER);
    for (const { name: file, source: text } of texts) {
      // A module may be one that the script can do without, so its own imports are not judged.
      const known = hasPackages || file !== undefined ? "None" : JSON.stringify(roots);
      // JSON's strings are Python's too.
      await run(`fault = json.dumps(first_fault(${JSON.stringify(text)}, ${known}))`);
      const fault: [reason: string, line: number | null] | null = JSON.parse(runtime.get<string>("fault"));
      if (fault !== null) throw new ScriptError(fault[0], fault[1] ?? undefined, { file });
    }
  } finally {
    await runtime.close();
  }
}
