import { expect, test } from "vitest";
import { scriptFramesOf } from "./script-frames.ts";

test.each([
  "Error: x\n    at run (file.js:1:2)\n    at f (tickpad-script-1:7:3)\n    at async tickpad-script-12:40:1",
  "run@file.js:1:2\nf@tickpad-script-1:7:3\nasync*@tickpad-script-12:40:1\n",
])("frames are found in %j", (stack) => {
  expect(scriptFramesOf(Object.assign(new Error(), { stack }))).toEqual([
    { run: 1, line: 7 },
    { run: 12, line: 40 },
  ]);
});
