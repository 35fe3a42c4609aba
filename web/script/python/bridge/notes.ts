// The options that a reader's note offers, as Python's keywords.

import { type Advice, type Choice, scriptText } from "../../../io/reading/read-report.ts";

function literalOf(value: unknown): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (value === null) return "None";
  if (Array.isArray(value)) return `[${value.map(literalOf).join(", ")}]`;
  if (typeof value !== "object") return JSON.stringify(value);
  const entries = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}: ${literalOf(member)}`);
  return `{${entries.join(", ")}}`;
}

function keywordOf([name, value]: [string, unknown]): string {
  return `${name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)}=${literalOf(value)}`;
}

export function noteInPython({ text, choices }: Advice): string {
  const respell = (note: string, choice: Choice): string =>
    note.replace(scriptText(choice), () => Object.entries(choice).map(keywordOf).join(", "));
  return choices.reduce(respell, text);
}
