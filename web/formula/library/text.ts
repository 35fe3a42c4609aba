// Functions of text that Java's String has no method for.

import { INT, STRING } from "../../engine/types/data-type.ts";
import { pieces, stripAccents } from "../../wasm/text/text.ts";
import type { PoolCode } from "../../wasm/vector/storage.ts";
import { overDrafts } from "../evaluation/drafts.ts";
import { type LibraryFunction, overload, yielding } from "./definition.ts";
import { entry } from "./entries.ts";

const ACCENTS = /[\u0300-\u036f]/g;

/** Only letters are taken apart, since ≠ would become =. */
function withoutAccents(character: string): string {
  const apart = character.normalize("NFD");
  const plain = apart.replace(ACCENTS, "");
  return plain !== apart && /^\p{L}?$/u.test(plain) ? plain : character;
}

export const STRING_FUNCTIONS: readonly LibraryFunction[] = [
  entry(
    "pieceAt",
    "String: for `(text, separator, index)`, that piece, from 0, or from -1 for the last. Null if there is none. The separator is plain text, and an empty one throws.",
    yielding(
      overload([STRING, STRING, INT], (args, site) => {
        const { constant } = args[1];
        const isSafe = Boolean(constant) && site.context.wasm.pool.text(constant as PoolCode) !== "";
        return overDrafts(STRING, args, (vectors) => pieces(...vectors), isSafe ? undefined : site);
      }),
    ),
  ),
  entry(
    "stripAccents",
    "String: `é` becomes `e`, and combining accents go. A letter that Unicode does not take apart, such as `ø` or `ß`, stays.",
    yielding(overload([STRING], (args) => overDrafts(STRING, args, ([texts]) => stripAccents(texts, withoutAccents)))),
  ),
];
