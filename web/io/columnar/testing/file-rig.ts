import { readFileSync } from "node:fs";
import { afterAll } from "vitest";
import { createRuntime } from "../../../script/index.ts";

/** A runtime for one test file, and the globals that read and make tables. */
export async function createFileRig() {
  const runtime = await createRuntime({ clock: "manual" });
  await runtime.run("api = { readArrow, readParquet, newTable, emptyTable, timeTable, livenessScope }");
  afterAll(() => runtime.close());
  return { runtime, ...runtime.get("api") };
}

export const typesOf = (table) => Object.fromEntries(table.columns.map(({ name, type }) => [name, type]));

function plain(value) {
  if (Array.isArray(value)) return value.map(plain);
  return value?.[Symbol.toStringTag]?.startsWith("Temporal") ? String(value) : value;
}

/** A table's columns with times as their text, which `toEqual` can compare. */
export const valuesOf = (table) =>
  Object.fromEntries(Object.entries(table.toColumns()).map(([name, values]) => [name, plain(values)]));

export const FIXTURES = new URL("../fixtures/", import.meta.url);

/** The bytes of a file that `fixtures/make.py` wrote. */
export const fixture = (name) => readFileSync(new URL(name, FIXTURES));
