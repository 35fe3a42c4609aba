import { examples } from "../../operators/testing/examples.ts";

const SETUP = `
  const t = newTable(intCol("N", 4, 1, null, 2, 4), stringCol("K", "b", "a", null, "b", "b"));
  const odd = newTable(stringCol("K", "nan", "nan", "inf", "inf", "one"), doubleCol("D", 1, NaN, Infinity, -Infinity, 2));
  const others = newTable(
    charCol("C", "a", "c"),
    booleanCol("B", true, false),
    stringCol("S", "x", "Y"),
    instantCol("T", "2024-01-01T00:00Z", "2024-01-03T00:00Z"),
  );
  const live = inputTable(newTable({ Id: [1, 2], K: ["p", "q"] }), { keyCols: "Id" });
  const { table: blink, publisher } = tablePublisher("Blink", { X: "int" });
`;
const KEYS = "K String b,a,null";
const ODD_KEYS = "K String nan,inf,one";

examples(SETUP, [
  [`t.sumBy(["K"])`, `${KEYS} | N long 10,1,null`],
  [`t.sumBy({ by: "K" })`, `${KEYS} | N long 10,1,null`],
  [`t.countBy("Count", { by: ["K"] })`, `${KEYS} | Count long 3,1,1`],
  [`t.lastBy({ keys: "K" })`, /Unknown option "keys"/],
  [`t.countBy("Count")`, "Count long 5"],
  [`t.view("K").countBy("Count", " K ")`, `${KEYS} | Count long 3,1,1`],
  [`t.aggBy(AggSum("N"), AggCount("C"))`, /one array/],
  [`t.update("W = 2").wsumBy(" W ", "K")`, `${KEYS} | N long 20,2,null`],
  [`t.wavgBy()`, /Expected a column name/],
  [`t.sumBy()`, /String column "K" cannot be summed/],
  [`t.lastBy("K", "N")`, /nothing to aggregate/],
  [`t.lastBy("K, N")`, /argument of its own/],
  [`t.groupBy()`, "N int[] [4 1 null 2 4] | K String[] [b a null b b]"],
  [
    `t.aggBy([AggAvg("A=N"), AggVar(" V = N "), AggCount("C")], "K")`,
    `${KEYS} | A double 3.3333,1,null | V double 1.3333,NaN,null | C long 3,1,1`,
  ],
  [
    `t.aggBy([AggCountDistinct("A = N"), AggCountDistinct(true, "B = N")], "K")`,
    `${KEYS} | A long 2,1,null | B long 2,1,1`,
  ],
  [`t.aggBy([AggDistinct("N"), AggDistinct(true, "K")])`, "N int[] [1 2 4] | K String[] [null a b]"],
  [`t.aggBy([AggUnique("A = N"), AggUnique(true, -1, "B = N")], "K")`, `${KEYS} | A int null,1,null | B int -1,1,null`],
  [`t.aggBy([AggSortedFirst("N", "A = K"), AggSortedLast(["N", "K"], "B = N")])`, "A String null | B int 4"],
  [
    `t.aggBy([AggCountWhere("A", "N > 1", "N < 4"), AggCountWhere("B", Filter.or(Filter.from("N = 1", "isNull(N)")))], "K")`,
    `${KEYS} | A long 1,0,0 | B long 0,1,1`,
  ],
  [`t.aggBy(AggCountWhere("A", "K == \`b\`"), "K")`, `${KEYS} | A long 3,0,0`],
  [
    `t.aggBy([AggMed("A = N"), AggPct(0.25, "B = N"), AggApproxPct(1, 100, "C = N")])`,
    "A double 3 | B int 2 | C double 4",
  ],
  [
    `t.aggBy([AggFirst("First = K"), AggGroup("Ks = K")], "K")`,
    `${KEYS} | First String b,a,null | Ks String[] [b b b],[a],[null]`,
  ],
  [
    `t.aggBy([AggFormula("min(each)", "each", "A = N", "N"), AggFormula("L = K + len(N)")], "K")`,
    `${KEYS} | A int 2,1,null | N int 2,1,null | L String b3,a1,null1`,
  ],
  [`t.aggBy(AggFormula("A = sum(N) / N.size()"))`, "A double 2.2"],
  [`t.aggBy([AggWSum("N", "S = N"), AggWAvg("N", "A = N")], "K")`, `${KEYS} | S long 36,1,null | A double 3.6,1,null`],
  [`t.update("W = 0").wavgBy("W", "K")`, `${KEYS} | N double NaN,NaN,null`],
  [`t.aggAllBy(AggSpec.distinct(), "K")`, `${KEYS} | N int[] [2 4],[1],null`],
  [`t.aggBy([AggSum("N")], false, null, ColumnName.from("K"))`, `${KEYS} | N long 10,1,null`],
  [
    `odd.aggBy([AggSum("S = D"), AggAvg("A = D"), AggStd("V = D")], "K")`,
    `${ODD_KEYS} | S double NaN,NaN,2 | A double NaN,NaN,2 | V double NaN,NaN,NaN`,
  ],
  [
    `odd.aggBy([AggMin("L = D"), AggMax("H = D"), AggPct(0, "P = D")], "K")`,
    `${ODD_KEYS} | L double NaN,-Infinity,2 | H double NaN,Infinity,2 | P double NaN,-Infinity,2`,
  ],
  [`merge(odd, odd).countBy("N", "D")`, "D double 1,NaN,Infinity,-Infinity,2 | N long 2,2,2,2,2"],
  [`others.view("C", "B").sumBy()`, "C long 196 | B long 1"],
  [`others.view("C", "B").absSumBy()`, "C long 196 | B long 1"],
  [`others.minBy()`, "C char a | B boolean false | S String Y | T Instant 2024-01-01T00:00:00Z"],
  [`others.medianBy()`, "C char c | B boolean true | S String x | T Instant 2024-01-03T00:00:00Z"],
  [`others.groupBy().ungroup().tail(1)`, "C char c | B boolean false | S String Y | T Instant 2024-01-03T00:00:00Z"],
  [`t.groupBy("K").groupBy().ungroup().ungroup()`, "K String b,b,b,a,null | N int 4,2,4,1,null"],
  [
    `t.groupBy("K").update("M = N.subVector(0, 1)").ungroup(true).head(3)`,
    "K String b,b,b | N int 4,2,4 | M int 4,null,null",
  ],
  [`t.groupBy("K").update("M = N").ungroup(["M"]).tail(2)`, "K String a,null | N int[] [1],[null] | M int 1,null"],
  [`t.headBy(2, "K")`, "K String b,b,a,null | N int 4,2,1,null"],
  [`t.tailBy(2, { by: "K" })`, "K String b,b,a,null | N int 2,4,1,null"],
  [`t.tailBy(1)`, "N int 4 | K String b"],
  [`live.aggBy([AggSum("Id"), AggAvg("K")])`, /cannot be averaged/],
  [
    `live.sortDescending("Id").countBy("N", "K")`,
    "K String q,p,r | N long 1,2,1",
    `live.add({ Id: [3, 4], K: ["r", "p"] })`,
  ],
  [`live.lastBy()`, "Id double 2 | K String q", `live.add({ Id: [1], K: ["z"] })`],
  [`live.countBy("N")`, "N long", `live.delete({ Id: [1, 2] })`],
  [`blink.selectDistinct()`, "X int 1,2", `publisher.add({ X: [1] })`, `publisher.add({ X: [2, 1] })`, ""],
  [`blink.removeBlink().sumBy()`, "X long 3", `publisher.add({ X: [1] })`, `publisher.add({ X: [2, 1] })`],
  [`blink.partitionedAggBy([AggCount("N")], false, null, "X")`, /blink table/],

  [`t.partitionBy("K").constituentFor(null)`, "N int null | K String null"],
  [`t.partitionBy(true, "K", "N").table().dropColumns("__CONSTITUENT__")`, "K String b,a,null,b | N int 4,1,null,2"],
  [`t.partitionBy(["K", "N"]).constituentFor("b", 4)`, "N int 4,4 | K String b,b"],
  [`t.partitionBy("K").sort([SortColumn.asc(ColumnName.of("K"))]).merge().view("N")`, "N int null,1,4,2,4"],
  [`t.partitionBy("K").filter(Filter.from("K = \`a\`")).merge()`, "N int 1 | K String a"],
  [`t.partitionBy("K").proxy().updateBy(CumSum("N")).lastBy("K").target().merge()`, `${KEYS} | N long 10,1,null`],
  [`t.partitionBy("K").proxy().aggBy([AggMax("N")]).target().constituentFor("b")`, "N int 4"],
  [`t.head(0).partitionBy("K").transform((part) => part.view("M = N / 2")).merge()`, "M double"],
]);
