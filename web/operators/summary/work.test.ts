import { summaryLinkOf } from "../../api/summary/summary-handle.ts";
import { derive } from "../../api/table/table-handle.ts";
import { flatWork } from "../testing/work.ts";
import { ALL_OPEN, outline } from "./outline.ts";

function opened(summary) {
  const { holder } = summaryLinkOf(summary);
  return derive(holder, (family) => outline(family, family.operator, ALL_OPEN));
}

flatWork("an open rollup", {
  query: (t, { AggSum, AggMed }) => opened(t.rollup([AggSum("X"), AggMed("N")], "Sym", "Key")),
});
flatWork("an open pivot, sorted by its total", {
  query: (t, { AggSum }) =>
    opened(
      t.pivot({ rows: "Key", columns: "Sym", values: AggSum("X") }).withNodeOperations((nodes) => nodes.sort("Total")),
    ),
});
flatWork("an open tree, filtered", {
  appendOnly: true,
  query: (t) => opened(t.update("Up = Id == 0 ? NULL_INT : Key").tree("Id", "Up").withFilter("X > 0.5")),
});
flatWork("keyedTranspose and columnsToRows", {
  query: (t, { keyedTranspose, columnsToRows, AggSum }) =>
    columnsToRows(
      keyedTranspose(t.update("Odd = Id % 2 == 1 ? `Yes` : `No`"), AggSum("X"), "Key", "Odd"),
      "Odd",
      "X",
      "Yes",
      "No",
    ),
});
flatWork("resample, lag and lead", {
  query: (t, { AggLast, Lag, Lead }) =>
    t.resample("Time", "PT5S", AggLast("X"), { fill: "previous" }).updateBy([Lag("A = X"), Lead(3, "B = X")]),
});
flatWork("ranks in small groups", { query: (t, { Rank }) => t.updateBy(Rank("Place = X"), "Key") });
flatWork("keepLatest", { appendOnly: true, query: (t) => t.keepLatest("Time", "PT2H") });
flatWork("rangeJoin", {
  inputs: 2,
  query: (a, b, { AggGroup }) => a.view("From = Id", "To = Id + 5").rangeJoin(b, "From <= Id < To", AggGroup("X")),
});
