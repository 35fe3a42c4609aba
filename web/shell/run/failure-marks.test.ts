import { expect, test } from "vitest";
import { FailureMarks } from "./failure-marks.ts";

test("a failure is marked while the text that ran is on the same lines", () => {
  const marks = new FailureMarks();
  const linesIn = (text) => marks.in(text).map(({ line }) => line);
  marks.noteRun("a\nb\n", 1);
  marks.add({ run: 1, line: 2, message: "" }, true);
  expect([linesIn("a\nb\nadded"), linesIn("a\nmended"), linesIn("new\na\nb")]).toEqual([[2], [], []]);

  // The selection's line 2 is not the first run's, and a console line has no place.
  marks.noteRun("typed", null);
  marks.noteRun("x\ny", 2);
  marks.add({ run: 1, line: 2, message: "" }, false);
  marks.add({ run: 2, line: 1, message: "" }, true);
  marks.add({ run: 3, line: 3, message: "" }, true);
  expect(linesIn("a\nf(); x\ny; g()\nb")).toEqual([3]);

  marks.noteRun("y", 3);
  expect(linesIn("a\nx\ny\nb")).toEqual([]);
});
