import { expect, test, vi } from "vitest";
import { DownloadGate } from "./download-gate.ts";
import { HostRequests } from "./host-requests.ts";

test("requests beyond the limit are refused until earlier ones are answered", async () => {
  let give: (value: string) => void;
  const secret = new Promise((resolve) => {
    give = resolve;
  });
  const requests = new HostRequests({ secret: () => secret });
  const ask = () => requests.answer({ kind: "secret", name: "KEY" });
  const waiting = Array.from({ length: 1_000 }, ask);
  expect(await ask()).toEqual({ refusal: expect.stringContaining("1,000 requests") });
  give("given");
  expect(await Promise.all(waiting)).toEqual(Array(1_000).fill({ value: "given" }));
  expect(await ask()).toEqual({ value: "given" });
});

test.each([
  [null, 10],
  ["came from a link", 0],
])("endless downloads are one question, and Deny ends them: %s", async (source, allowed) => {
  const confirm = vi.fn(async () => false);
  const save = vi.fn();
  const gate = new DownloadGate(source, { confirm }, save);
  const requests = new HostRequests({ saveFile: (name, content) => gate.download(name, content) });
  const ask = () => requests.answer({ kind: "saveFile", name: "a.csv", content: new Blob([]) });
  await Promise.all(Array.from({ length: 500 }, ask));
  expect(await ask()).toEqual({ refusal: expect.stringContaining("was not allowed") });
  expect([confirm.mock.calls.length, save.mock.calls.length]).toEqual([1, allowed]);
});
