import { expect, test } from "vitest";
import { ImportGate } from "./import-gate.ts";

const SAVED = [
  { id: "1", name: "helpers", source: "", language: "typescript", origin: "user" },
  { id: "2", name: "strange", source: "", language: "typescript", origin: "link" },
  { id: "3", name: "helpers", source: "python", language: "python", origin: "user" },
  { id: "4", name: "sums.py", source: "sums", language: "python", origin: "user" },
  { id: "5", name: "fake.py", source: "", language: "typescript", origin: "user" },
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

test("a path leads only to a script of its language, which may be named without the extension", async () => {
  expect(await refusal("helpers.py")).toEqual({ name: "helpers.py", source: "python" });
  expect(await refusal("sums.py")).toEqual({ name: "sums.py", source: "sums" });
  expect(await refusal("helpers")).toEqual({ name: "helpers", source: "" });
  for (const path of ["fake.py", "strange.py", "sums", "sums.ts"]) expect(await refusal(path)).toContain("no script");
});
