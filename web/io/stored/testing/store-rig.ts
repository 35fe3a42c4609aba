import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { createScriptRig } from "../../../script/testing/script-rig.ts";

export const ORDERS = 't = await storedTable("t", { Id: "int", Note: "String" }, { keyCols: ["Id"] })';
export const NOTES = 't = await storedTable("t", { Id: "int", Note: "String" })';

/** A folder that goes with the test. `open` runs a script in a new runtime on it, and `t` is its variable. */
export function createStore() {
  const folder = mkdtempSync(join(tmpdir(), "tickpad-store-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = (name = "t") =>
    readdirSync(join(folder, name))
      .sort()
      .map((file) => join(folder, name, file));
  return {
    folder,
    files,
    bytes: (name) =>
      files(name).reduce((total, file) => total + (statSync(file, { throwIfNoEntry: false })?.size ?? 0), 0),
    async open(script, options) {
      const rig = await createScriptRig({ store: folder, ...options });
      await rig.run(script);
      return { ...rig, t: rig.get("t") };
    },
  };
}
