import { expect, test } from "vitest";
import { parseOptions } from "./options.ts";

test("the port is optional, and 0 is a port", () => {
  expect(parseOptions([]).port).toBeUndefined();
  expect(parseOptions(["--port", "0"]).port).toBe(0);
  expect(parseOptions(["--port=8080"]).port).toBe(8080);
});

test.each(["", "http", "80.5", "-1", "65536"])("--port=%s is refused", (port) => {
  expect(() => parseOptions([`--port=${port}`])).toThrow("a whole number from 0 to 65535");
});

test("an unknown option is named", () => {
  expect(() => parseOptions(["--host"])).toThrow("--host");
});
