import type { OperatorContext } from "../../engine/graph/operator.ts";
import { STRING } from "../../engine/types/data-type.ts";
import type { JsonScanner } from "../../wasm/json/json-scanner.ts";
import { countSelected, differences } from "../../wasm/vector/mask.ts";
import { advise, Doubt } from "../reading/read-report.ts";
import { CellReader } from "./cells.ts";
import type { Field } from "./plain-layouts.ts";

/** For columns that each name their rows. Gives the function that checks, after each piece, that they do so alike. */
export function checkingRowKeys(context: OperatorContext, scanner: JsonScanner, rowKeys: readonly Field[]): () => void {
  const [first] = rowKeys;
  if (first === undefined) return () => {};
  const refuse = ({ heading }: Field): never => {
    throw new Doubt(
      advise`Its columns "${first.heading}" and "${heading}" do not have the same keys in the same order. If each is a
        row, pass ${{ orient: "index" }}.`,
    );
  };
  const cells = new CellReader(scanner, "", STRING, undefined);
  const expected = context.createColumn(STRING, context.stateMemory);
  for (const field of rowKeys) {
    if (field.rows.count !== first.rows.count) refuse(field);
    field.place.collect(field.rows);
  }
  return () => {
    for (const field of rowKeys) {
      field.place.forEachBatch((rows, spans) => {
        if (field === first) expected.insert(rows, cells.read(spans));
        else if (countSelected(differences(expected.read(rows, false), cells.read(spans))) > 0) refuse(field);
      });
    }
  };
}
