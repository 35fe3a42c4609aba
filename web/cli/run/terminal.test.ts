import { expect, test } from "vitest";
import { Terminal } from "./terminal.ts";

function written(isTTY) {
  const pieces = [];
  const stream = { isTTY, columns: 9, write: (text) => pieces.push(text) };
  const terminal = new Terminal({ stdout: stream, stderr: stream });
  terminal.showProgress("Reading a.csv");
  terminal.write("stdout", "a\x1b]0;b\x07\tc");
  terminal.showProgress("");
  return pieces.join("").replaceAll("\r\x1b[K", "<");
}

test("a terminal gets progress below its output, and no control characters", () => {
  expect(written(true)).toBe("<Reading <a\ufffd]0;b\ufffd\tc\n<Reading <");
});

test("a pipe gets the output as it is, and nothing else", () => {
  expect(written(false)).toBe("a\x1b]0;b\x07\tc\n");
});
