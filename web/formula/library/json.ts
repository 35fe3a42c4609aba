// Values out of JSON text.

import { LazyPart } from "../../engine/lazy-part.ts";
import { BOOLEAN, type DataType, DOUBLE, LONG, STRING } from "../../engine/types/data-type.ts";
import { type LibraryFunction, type Overload, overload, yielding } from "./definition.ts";
import { entry } from "./entries.ts";
import { JSON_NAMES } from "./part-names.ts";

const JSON_PATHS = new LazyPart("JSON in formulas", JSON_NAMES, () => import("../json-path/library.ts"));

function picking(type: DataType): Overload[] {
  return yielding(
    overload([STRING, STRING], ([text, path], site) => JSON_PATHS.loaded.jsonValueOf(type, text, path, site)),
  );
}

export const JSON_FUNCTIONS: readonly LibraryFunction[] = [
  entry(
    "jsonString",
    "String: for `(text, path)`, the string there, or any other value as it is written.",
    picking(STRING),
  ),
  entry("jsonDouble", "double: the number there, which may be in quotes. Any other value throws.", picking(DOUBLE)),
  entry(
    "jsonLong",
    "long: the whole number there, exactly, which may be in quotes. Any other value throws.",
    picking(LONG),
  ),
  entry(
    "jsonBoolean",
    "boolean: the `true` or `false` there, which may be in quotes. Any other value throws.",
    picking(BOOLEAN),
  ),
  entry(
    "isJson",
    "boolean: whether the text is one well-formed value. False for null.",
    yielding(overload([STRING], ([text]) => JSON_PATHS.loaded.isJsonOf(text))),
  ),
];
