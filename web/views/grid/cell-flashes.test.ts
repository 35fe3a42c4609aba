import { expect, test } from "vitest";
import { CellFlashes } from "./cell-flashes.ts";

/** `rows` is like "key:text key:text". */
function viewport(rows, firstRow = 0, size = 100) {
  const pairs = rows.split(" ").map((row) => row.split(":"));
  const rowKeys = pairs.map(([key]) => Number(key));
  return { size, firstRow, columns: ["X"], rowKeys, cells: [pairs.map(([, text]) => text)], exact: [null] };
}

function changes(before, after) {
  const flashes = new CellFlashes();
  flashes.note(before, after, 0);
  return after.rowKeys.map((key) => flashes.classesAt(key, "X", 0).split(" ")[1] ?? "-").join(" ");
}

test("a changed value flashes, and a row that only moved or scrolled does not", () => {
  expect(changes(viewport("1:5 2:5 3:a 4:5"), viewport("4:5 1:6 2:4 3:b"))).toBe("- rose fell changed");
  expect(changes(viewport("1:a 2:b"), viewport("2:b 3:c", 1))).toBe("- -");
});

test("a few new rows flash, and a flood does not", () => {
  expect(changes(viewport("1:a", 0, 1), viewport("1:a 2:b", 0, 2))).toBe("- changed");
  expect(changes(viewport("1:a", 0, 1), viewport("2:a 3:a 4:a 5:a 6:a 7:a", 0, 6))).toBe("- - - - - -");
});

test("a flash ends", () => {
  const flashes = new CellFlashes();
  flashes.note(viewport("1:a"), viewport("1:b"), 0);
  expect([flashes.fade(200), flashes.fade(400), flashes.classesAt(1, "X", 400)]).toEqual([true, false, ""]);
});
