// The pieces of a generated Python module.

import { workspace } from "../ruff-workspace.ts";
import { snakeCase } from "../source-reader.ts";

const WIDTH: number = 108;

/** What a module may use, in the groups and the order of Ruff's imports. */
const IMPORTS: readonly Readonly<Record<string, string>>[] = [
  {
    "collections.abc": "Iterable Mapping Sequence",
    dataclasses: "dataclass",
    typing: "Any Literal TypedDict Unpack",
  },
  {
    "tickpad.ui._built_in": "UNSET TableOption Unset built_in html_tag",
    "tickpad.ui.components._shared": "BoxProps StyleProps",
    "tickpad.ui.components._table_options": "TableAgg TableFormat TableSort",
    "tickpad.ui.elements": "Element",
    "tickpad.ui.types": "Child Date DimensionValue Handler Key ResolvableContextMenuItem SelectionMode TableLike",
  },
];

/** With Python's spelling of names, and of the words for values. */
export function pythonProse(doc: string): string {
  return doc
    .replace(/"[^"]*"|\b[a-z]+(?:[A-Z][a-z]*)+\b/g, (word) => (word.startsWith('"') ? word : snakeCase(word)))
    .replace(/\b(true|false)\b/g, (word) => (word === "true" ? "True" : "False"))
    .replace(/\bnull\b/g, "None")
    .replace(/\b([Aa])n array\b/g, "$1 list");
}

function wrapped(text: string, hanging: string): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - 1}}(?=\\s|$)`, "g")) ?? [];
  return lines.join(`\n    ${hanging}`);
}

/** For a function or a class. It explains the parameters that have a doc comment. */
export function docstring(summary: string, parameters: readonly { pythonName: string; doc: string }[] = []): string {
  const explained = parameters
    .filter(({ doc }) => doc !== "")
    .map(({ pythonName, doc }) => `    ${wrapped(`${pythonName}: ${pythonProse(doc)}`, "    ")}\n`);
  const text = wrapped(pythonProse(summary), "") + (explained.length > 0 ? `\n\n${explained.join("")}` : "");
  return `    """${text}${text.includes("\n") ? `${explained.length > 0 ? "" : "\n"}    ` : ""}"""`;
}

/** Laid out as Ruff would, with the imports that `source` needs. */
export function pythonModule(
  summary: string,
  statements: readonly string[],
  source: string = statements.join("\n"),
): string {
  const body = statements.join("\n\n");
  const code = source.replace(/""".*?"""|"[^"]*"/gs, "");
  const isNeeded = (name: string): boolean =>
    new RegExp(`\\b${name}\\b`).test(code) && !code.includes(`class ${name}(`);
  const imports = IMPORTS.map((group) =>
    Object.entries(group)
      .map(([module, names]) => [module, names.split(" ").filter(isNeeded).join(", ")])
      .flatMap(([module, names]) => (names === "" ? [] : `from ${module} import ${names}\n`))
      .join(""),
  );
  const header = "# Generated from the declarations. To rewrite it: npx vitest run component-descriptors --update";
  return workspace.format(`${header}\n"""${summary}"""\n\n${imports.join("\n")}\n${body}\n`);
}
