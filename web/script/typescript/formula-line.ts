// A stack knows only the line of a call. Its formulas may each have a line of their own, and the message says which failed.

import { quotedIn } from "../../formula/formula-error.ts";
import type { CallString } from "./transform/call-strings.ts";

/** As a message quotes it. */
function flat(text: string): string {
  return text.replace(/\s/g, " ");
}

/** Whether a template could give this text. */
function fits([first = "", ...rest]: readonly string[], text: string): boolean {
  let end = text.startsWith(first) ? first.length : -1;
  for (const part of rest) {
    const start = end < 0 ? -1 : text.indexOf(part, end);
    end = start < 0 ? -1 : start + part.length;
  }
  return end >= 0 && text.endsWith(rest.at(-1) ?? "");
}

function linesQuoting(strings: readonly CallString[], text: string, offset: number): number[] {
  const excerpt = text.replace(/^…|…$/g, "");
  const caret = offset - Number(text.startsWith("…"));
  const holding = strings.filter(({ parts }) => parts.some((part) => flat(part).includes(excerpt)));
  const whole = holding.filter(({ parts }) => flat(parts.join("")).trim() === excerpt.trim());
  const templates = strings.filter(({ parts }) => parts.length > 1 && fits(parts.map(flat), excerpt));
  // A template that is nearly all substitutions fits anything.
  templates.sort((a, b) => b.parts.join("").length - a.parts.join("").length);
  return [...whole, ...templates, ...holding].map(({ line, parts, spansLines }) => {
    const value = parts.join("");
    const start = flat(value).indexOf(excerpt);
    return spansLines && start >= 0 ? line + value.slice(0, start + caret).split("\n").length - 1 : line;
  });
}

/** The line of the string that a message is about, or else the call's. */
export function formulaLine(strings: readonly CallString[], callLine: number, message: string): number {
  const given = strings.filter((string) => string.callLine === callLine);
  const quoted = quotedIn(message);
  if (quoted !== undefined) {
    return linesQuoting(given, quoted.text, quoted.offset)[0] ?? callLine;
  }
  // A message such as 'Unknown column "Nope"' has only a name, which settles it if no other line has that name.
  const name = /"([^"]+)"/.exec(message)?.[1] ?? "";
  const naming = given.filter(
    ({ parts }) =>
      name !== "" &&
      parts
        .join(" ")
        .split(/[^\p{L}\d_$]+/u)
        .includes(name),
  );
  const [line = callLine, other] = new Set(naming.map((string) => string.line));
  return other === undefined ? line : callLine;
}
