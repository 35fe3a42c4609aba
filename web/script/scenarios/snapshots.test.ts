import { expect, test } from "vitest";
import { createScriptRig } from "../testing/script-rig.ts";

// Row N of `readings` comes at second N, and row N of `shutter` at second 5 N. Both first rows come in the first cycle.
const TABLES = `
  const readings = timeTable("PT1S").updateView("Reading = i");
  const shutter = timeTable("PT00:00:05").updateView("Frame = i");
  const { INITIAL, INCREMENTAL, HISTORY } = SnapshotWhenOptions.Flag;`;

const upTo = (last) => Array.from({ length: last + 1 }, (_, index) => index);
const repeated = (value, count) => Array(count).fill(value);
const namesOf = (table) => table.columns.map(({ name }) => name);

async function photoAfter(duration, options) {
  const rig = await createScriptRig();
  await rig.runFor(duration, `${TABLES} const photo = readings.snapshotWhen(shutter, ${options});`);
  return rig.get("photo");
}

test("every column of the trigger is a stamp, and the copy stands still between triggers", async () => {
  const rig = await createScriptRig();
  await rig.run(`${TABLES}
    const renamed = shutter.renameColumns("TakenAt = Timestamp").updateView("Wave = Math.sin(0.1 * i)");
    const photo = readings.snapshotWhen(renamed);`);
  const photo = rig.get("photo");
  expect(namesOf(photo)).toEqual(["Timestamp", "Reading", "TakenAt", "Frame", "Wave"]);
  expect(photo.size).toBe(0);
  await rig.advance("PT9.9S");
  expect(photo.toColumns()).toMatchObject({ Reading: upTo(5), Frame: repeated(1, 6) });
  await rig.advance("PT0.1S");
  const { Reading, TakenAt, Wave } = photo.toColumns();
  expect(Reading).toEqual(upTo(10));
  expect(TakenAt.map(String)).toEqual(repeated("2024-01-02T14:30:10Z", 11));
  expect(Wave).toEqual(repeated(expect.closeTo(Math.sin(0.2), 12), 11));
});

test.each([
  `{ stampCols: ["Frame"] }`,
  `{ stampCols: "Frame" }`,
  `SnapshotWhenOptions.of(false, false, false, "Frame")`,
  `[], "Frame"`,
])("one chosen stamp: %s", async (options) => {
  const photo = await photoAfter("PT12S", options);
  expect(namesOf(photo)).toEqual(["Timestamp", "Reading", "Frame"]);
  expect(photo.toColumns()).toMatchObject({ Reading: upTo(10), Frame: repeated(2, 11) });
});

test.each([
  `{ stampCols: "Frame", history: true }`,
  `SnapshotWhenOptions.of(false, false, true, "Frame")`,
  `[HISTORY], "Frame"`,
])("history appends a whole copy for each trigger row: %s", async (options) => {
  const photo = await photoAfter("PT12S", options);
  expect(namesOf(photo)).toEqual(["Frame", "Timestamp", "Reading"]);
  expect(photo.toColumns()).toMatchObject({
    Frame: [0, ...repeated(1, 6), ...repeated(2, 11)],
    Reading: [0, ...upTo(5), ...upTo(10)],
  });
});

test.each([
  `{ stampCols: "Frame", incremental: true }`,
  `SnapshotWhenOptions.of(false, true, false, "Frame")`,
  `[INCREMENTAL], "Frame"`,
])("an incremental row keeps the stamp that it came with: %s", async (options) => {
  const photo = await photoAfter("PT12S", options);
  expect(photo.toColumns()).toMatchObject({ Reading: upTo(10), Frame: [0, ...repeated(1, 5), ...repeated(2, 5)] });
});

test("flags alone stamp with every column, and an initial snapshot is there at once", async () => {
  const rig = await createScriptRig();
  await rig.runFor("PT7S", TABLES);
  await rig.run(`const photo = readings.snapshotWhen(shutter.view("Frame"), INITIAL, INCREMENTAL);`);
  expect(rig.get("photo").toColumns()).toMatchObject({ Reading: upTo(7), Frame: repeated(1, 8) });
  await rig.advance("PT3S");
  expect(rig.get("photo").toColumns().Frame).toEqual([...repeated(1, 8), 2, 2, 2]);
});

test("a stamp that clashes is refused, with advice that works", async () => {
  const error = await photoAfter("PT1S", "{ history: true }").catch((thrown) => thrown);
  expect(error.message).toContain(`both have a column "Timestamp"`);
  const [advice] = error.message.match(/\{ stampCols.*\}/);
  expect(namesOf(await photoAfter("PT1S", advice))).toEqual(["Timestamp", "Reading", "SnapTimestamp"]);
});

test("history goes with no other flag", async () => {
  await expect(photoAfter("PT1S", `SnapshotWhenOptions.of(true, false, true, "Frame")`)).rejects.toThrow(
    "history cannot be combined",
  );
});

const EVEN_AND_ODD = `const split = (table) => table.update("Parity = i % 2").partitionBy("Parity").proxy(false);`;

// The even frames last ticked at second 10, and the odd ones at second 15.
test.each([
  ["the source", "split(readings)", "shutter", [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15], repeated(3, 16)],
  ["the trigger", "readings", "split(shutter)", [...upTo(10), ...upTo(15)], [...repeated(2, 11), ...repeated(3, 16)]],
  [
    "both",
    "split(readings)",
    "split(shutter)",
    [0, 2, 4, 6, 8, 10, 1, 3, 5, 7, 9, 11, 13, 15],
    [...repeated(2, 6), ...repeated(3, 8)],
  ],
])("%s can be partitioned", async (_, source, trigger, Reading, Frame) => {
  const rig = await createScriptRig();
  await rig.runFor(
    "PT17S",
    `${TABLES} ${EVEN_AND_ODD}
    const photos = ${source}.snapshotWhen(${trigger}, { stampCols: "Frame" }).target().merge();`,
  );
  expect(rig.get("photos").toColumns()).toMatchObject({ Reading, Frame });
});
