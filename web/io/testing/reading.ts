import { expect } from "vitest";
import { createRig } from "../../operators/testing/rig.ts";

const shown = (value) => (value instanceof Object && !Array.isArray(value) ? String(value) : value);

/**
 * Reads with the named reader, on a rig of its own. Gives the values under keys such as "Amount int", with times as
 * their text, and the console's lines.
 */
export async function readWith(reader, content, options) {
  const rig = await createRig();
  const sourceOf = (each) => (typeof each === "string" ? new Blob([each]) : each);
  const table = await rig[reader](Array.isArray(content) ? content.map(sourceOf) : sourceOf(content), options);
  const values = table.toColumns();
  const columns = Object.fromEntries(
    table.columns.map(({ name, type }) => [`${name} ${type}`, values[name].map(shown)]),
  );
  return { columns, notes: rig.logs };
}

/** Checks the table, and that the console has one line for each text or pattern of `notes`. */
export async function expectRead(reader, content, options, columns, notes = []) {
  const read = await readWith(reader, content, options);
  expect(Object.entries(read.columns)).toEqual(Object.entries(columns));
  const matchers = [notes]
    .flat()
    .map((note) => (note instanceof RegExp ? expect.stringMatching(note) : expect.stringContaining(note)));
  expect(read.notes).toEqual(matchers);
}
