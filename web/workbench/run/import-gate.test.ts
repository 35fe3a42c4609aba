import { expect, test } from "vitest";
import { ImportGate } from "./import-gate.ts";

const SAVED = [
  { id: "1", name: "helpers", source: "", origin: "user" },
  { id: "2", name: "strange", source: "", origin: "link" },
];

function refusal(path, untrustedSource = null) {
  const gate = new ImportGate({ list: async () => SAVED }, { untrustedSource }, {});
  return gate.read(path).catch(({ message }) => message);
}

test("a near name is proposed only to the user's own script, and only of the user's own", async () => {
  expect(await refusal("helper")).toBe('There is no script named "helper". Did you mean "helpers"?');
  expect(await refusal("helper.ts")).toContain('Did you mean "helpers"?');
  expect(await refusal("strang")).not.toContain("strange");
  expect(await refusal("helper", "came from a link")).not.toContain("helpers");
});
