// A reader's advice, as a Python script would follow it.
import { type Choice, scriptText } from "../../io/reading/read-report.ts";
import { CSV_KEYWORDS } from "../../views/snippets/python-calls.ts";
import { snakeCase, writeKeywords } from "../../views/snippets/python-writer.ts";
import type { Spelling } from "./controls.ts";

/** What is in quotes comes from the file, and stays. */
const FUNCTION: RegExp = /"(?:\\.|[^"\\])*"|\b(?:read(?:Csv|Json|Excel|Arrow|Parquet)|updateBy with Fill)\b/g;

function functionText(found: string): string {
  return found.startsWith('"') ? found : snakeCase(found.replace("Fill", "forwardFill"));
}

export function pythonSpelling(reader: string): Spelling {
  const ownKeywords = reader === "readCsv" ? CSV_KEYWORDS : {};
  return {
    choice: (choice: Choice): string =>
      writeKeywords(scriptText(choice))
        .map((keyword) => ownKeywords[keyword] ?? keyword)
        .join(", "),
    prose: (text: string): string => text.replace(FUNCTION, functionText),
  };
}
