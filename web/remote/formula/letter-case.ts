// Changing and ignoring the case of a text, which is never null.

import { foldCase } from "../../formula/java/strings.ts";
import { text } from "../sql/literals.ts";
import { call, type Sql, sql } from "../sql/sql.ts";
import type { Scope } from "./scope.ts";

/** No later letter of the first plane has a case that is out of the ordinary. */
const LAST_LETTER = 0xfb17;

let letters: readonly string[] | undefined;

function casedLetters(): readonly string[] {
  letters ??= Array.from({ length: LAST_LETTER + 1 }, (_, code) => String.fromCharCode(code)).filter(
    (letter) => letter > "\x7f" && (letter.toLowerCase() !== letter || letter.toUpperCase() !== letter),
  );
  return letters;
}

function byteCountOf(letters: string): number {
  return new TextEncoder().encode(letters).length;
}

export function recased(subject: Sql, isUpper: boolean, scope: Scope): Sql {
  if (!scope.dialect.mapsAllCases) {
    // A capital sigma becomes one of two letters, by its place in the word.
    const isHard = (letter: string, other: string): boolean =>
      other.length > 1 || byteCountOf(other) !== byteCountOf(letter) || (!isUpper && letter === "Σ");
    const hard = casedLetters().filter((letter) =>
      isHard(letter, isUpper ? letter.toUpperCase() : letter.toLowerCase()),
    );
    scope.refuseWhere(
      call("match", subject, text(`[${hard.join("")}]`)),
      `Before version 25, changing the case of a letter such as ${isUpper ? "ß" : "İ"}`,
    );
  }
  return call(isUpper ? "upperUTF8" : "lowerUTF8", subject);
}

/** As `foldCase`. If it is only to be compared with some folded texts, letters that they lack can stay as they are. */
export function folded(subject: Sql, scope: Scope, others?: readonly string[]): Sql {
  const all = others?.join("");
  return casedLetters()
    .filter((letter) => letter === letter.toLowerCase() && foldCase(letter) !== letter)
    .filter((letter) => all?.includes(foldCase(letter)) ?? true)
    .reduce(
      (result, letter) => sql`replaceAll(${result}, ${text(letter)}, ${text(foldCase(letter))})`,
      recased(subject, false, scope),
    );
}
