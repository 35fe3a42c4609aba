// Keeps the manual's tables of functions in step with the library. `npx vitest run <test file> --update` rewrites them.

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { describeParameters } from "../library/definition.ts";

const HEADER = "| Function | Parameters | Result |\n| --- | --- | --- |\n";

/** A Markdown table. Neighbours with the same parameters and `doc` share a row. */
function referenceTable(entries) {
  const rows = [];
  for (const { name, doc, overloads } of entries) {
    if (!doc) throw new Error(`${name} has no doc.`);
    const signatures = new Set(overloads.map((overload) => `\`${describeParameters(overload)}\``));
    const rest = `${[...signatures].join(", ")} | ${doc.replaceAll("|", "\\|")}`;
    if (rows.at(-1)?.rest === rest) rows.at(-1).names.push(name);
    else rows.push({ names: [name], rest });
  }
  return HEADER + rows.map(({ names, rest }) => `| \`${names.join("`, `")}\` | ${rest} |\n`).join("");
}

/** Checks, for each `## heading` of a page of docs/reference, the first table below it that has the same first column. */
export async function expectTables(page, tablesByHeading) {
  const path = fileURLToPath(new URL(`../../../docs/reference/${page}`, import.meta.url));
  let text = readFileSync(path, "utf8");
  for (const [heading, wanted] of Object.entries(tablesByHeading)) {
    const first = wanted.split("|")[1];
    const table = new RegExp(`(^#+ ${heading}\\n(?:(?!#).*\\n)*?)\\|${first}\\|.*\\n(?:\\|.*\\n)*`, "m");
    expect(text, `a table under "${heading}"`).toMatch(table);
    text = text.replace(table, (_, before) => before + wanted);
  }
  await expect(text).toMatchFileSnapshot(path);
}

export function expectReferenceTables(page, entriesByHeading) {
  const tables = Object.entries(entriesByHeading).map(([heading, entries]) => [heading, referenceTable(entries)]);
  return expectTables(page, Object.fromEntries(tables));
}
