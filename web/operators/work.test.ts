import { expect, test } from "vitest";
import { flatWork, workGrowth } from "./testing/work.ts";

test("the counter sees a cycle that touches every row", async () => {
  const query = (t) => t.snapshotWhen(t.tail(1).view("Stamp = Id"));
  expect((await workGrowth({ query, appendOnly: true })).median).toBeGreaterThan(10);
});

test("the counter sees one cycle that does, and JavaScript that does", async () => {
  const query = (t, rig) => {
    let cycles = 0;
    rig.listen(t, () => {
      if (++cycles === 3) t.where("X > 0.5");
      Array.from({ length: t.size / 10 }, (_, index) => index);
    });
    return t;
  };
  const { median, worst, javaScript } = await workGrowth({ query, appendOnly: true });
  expect([median < 3, worst > 10, javaScript > 3]).toEqual([true, true, true]);
});

flatWork("update and view", { query: (t) => t.update("Y = X * N").view("Z = Y + 1") });
flatWork("where", { query: (t) => t.where("X > 0.5") });
flatWork("a sort followed by head", { query: (t) => t.sort("X").head(100) });
flatWork("tail", { query: (t) => t.tail(5000) });
flatWork("merge", { inputs: 2, query: (a, b, { merge }) => merge(a, b) });
flatWork("lastBy", { query: (t) => t.lastBy("Sym") });
flatWork("sumBy", { query: (t) => t.view("Key", "X").sumBy("Key") });
flatWork("lazyUpdate, wouldMatch and the column operations", {
  query: (t) => t.lazyUpdate("L = Sym.length()").wouldMatch("M = X > 0.5").renameColumns("Y = X").dropColumns("N"),
});
flatWork("reverse and the slices", {
  query: (t) => t.reverse().slice(5, -5).headPct(0.9).tailPct(0.9).slicePct(0.1, 0.9),
});
flatWork("min and max under removal", { query: (t) => t.view("Sym", "X").minBy("Sym").join(t.view("Y = X").maxBy()) });
flatWork("median", { query: (t) => t.view("Sym", "X").medianBy("Sym") });
flatWork("the other aggregations", {
  query: (t, api) =>
    t.aggBy(
      [
        api.AggStd("X"),
        api.AggWAvg("N", "W = X"),
        api.AggCountDistinct("Key"),
        api.AggSortedFirst("N", "Id"),
        api.AggCountWhere("C", "X > 0.5"),
      ],
      "Sym",
    ),
});
flatWork("selectDistinct", { query: (t) => t.selectDistinct("Key") });
flatWork("groupBy, with large groups", { query: (t) => t.groupBy("Sym") });
flatWork("AggFormula and ungroup, with small groups", {
  query: (t, { AggFormula, AggGroup }) => t.aggBy([AggFormula("Top = max(N)"), AggGroup("X")], "Key").ungroup(),
});
flatWork("headBy and tailBy, with wide windows", { query: (t) => t.tailBy(5000, "Sym").headBy(4000, "Sym") });
flatWork("whereIn", { inputs: 2, query: (a, b) => a.whereIn(b, "Key") });
flatWork("naturalJoin", { inputs: 2, query: (a, b) => a.naturalJoin(b, "Id", "Y = X") });
flatWork("aj and raj", { inputs: 2, query: (a, b) => a.aj(b, "Sym, Time", "Y = X").raj(b, "N", "Z = X") });
flatWork("join and the outer joins", {
  inputs: 2,
  query: (a, b, { fullOuterJoin }) => fullOuterJoin(a, b, "Id", "Y = X"),
});
flatWork("multiJoin", {
  inputs: 2,
  query: (a, b, { multiJoin }) => multiJoin([a, b.view("Id", "Y = X")], "Id").table(),
});
flatWork("partitionBy, transform and merge", {
  query: (t) =>
    t
      .partitionBy("Sym")
      .transform((part) => part.where("X > 0.5"))
      .merge(),
});
flatWork("snapshotWhen with steady stamps", {
  inputs: 2,
  query: (a, b) => a.snapshotWhen(b.view("Stamp = 1"), { initial: true }),
});
flatWork("the distinct values, percentiles and frozen values", {
  query: (t, api) =>
    t.aggBy([
      api.AggDistinct("Sym"),
      api.AggUnique("N"),
      api.AggPct(0.9, "X"),
      api.AggTDigest("Id"),
      api.AggFreeze("Time"),
    ]),
});
flatWork("join and whereIn, with many rows for each key", {
  inputs: 2,
  query: (a, b) => a.join(b.selectDistinct("Sym"), "Sym").whereIn(b, "Sym"),
});
flatWork("an incremental snapshotWhen", {
  inputs: 2,
  query: (a, b) => a.snapshotWhen(b, { incremental: true, initial: true, stampCols: "At = Time" }),
});
