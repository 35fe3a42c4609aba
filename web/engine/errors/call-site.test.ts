import { expect, test } from "vitest";
import { createScriptRig } from "../../script/testing/script-rig.ts";

test("a thrown value that has no text fails its own table, and the cycles go on", async () => {
  const { runFor, get } = await createScriptRig();
  await runFor(
    "PT1S",
    `let calls = 0;
     const generate = () => { if (calls++ > 0) throw Object.create(null); return emptyTable(1); };
     failing = functionGeneratedTable(generate, { refreshIntervalMs: 200 });
     other = timeTable("PT0.1S");`,
  );
  expect([get("failing").error.message, get("other").size]).toEqual(["A value was thrown that cannot be shown.", 10]);
});
