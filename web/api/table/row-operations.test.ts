import { examples } from "../../operators/testing/examples.ts";

const SETUP = `
  const t = newTable(stringCol("S", "b", "a", "b", null), intCol("N", 3, NULL_INT, 1, 3));
  const ten = emptyTable(10).update("X = i");
  const abc = emptyTable(1).update("A = 1", "B = 2L", "C = 3.5");
  const live = inputTable(ten.head(3).update("V = X"), { keyCols: "X" });
  const { table: blink, publisher } = tablePublisher("Blink", { X: "int" });
`;

examples(SETUP, [
  [`abc.select()`, "A int 1 | B long 2 | C double 3.5"],
  [`abc.select(["C", " D=A ", "E = D + 1"])`, "C double 3.5 | D int 1 | E int 2"],
  [`abc.view("C", "A", "C = A")`, "C int 1 | A int 1"],
  [`abc.update("A = C * 2", "D = A")`, "A double 7 | B long 2 | C double 3.5 | D double 7"],
  [`abc.lazyUpdate(["B = C"])`, "A int 1 | B double 3.5 | C double 3.5"],
  [`abc.updateView()`, "A int 1 | B long 2 | C double 3.5"],
  [`abc.view("A, B")`, /,/],
  [`t.dropColumns("S", "N").update("I = ii")`, "I long 0,1,2,3"],
  [`abc.renameColumns("A = B", "B=A")`, "B int 1 | A long 2 | C double 3.5"],
  [`abc.renameColumns("A = C")`, "B long 2 | A double 3.5"],
  [`abc.moveColumns(1, "C", "Z = A")`, "B long 2 | C double 3.5 | Z int 1"],
  [`abc.moveColumns(99, "A")`, "B long 2 | C double 3.5 | A int 1"],
  [`abc.moveColumns(-2, "C")`, "C double 3.5 | A int 1 | B long 2"],
  [`abc.moveColumnsDown(["B", "A"])`, "C double 3.5 | B long 2 | A int 1"],
  [`t.selectDistinct("Odd = N == 3")`, "Odd boolean true,false"],
  [`merge(t, t).selectDistinct()`, "S String b,a,b,null | N int 3,null,1,3"],

  [`ten.head(2).where()`, "X int 0,1"],
  [`ten.where(["X > 2", "X % 4 = 0"])`, "X int 4,8"],
  [`ten.where(FilterOr.of(Filter.from("X < 2", "X > 8")))`, "X int 0,1,9"],
  [`ten.where(Filter.and(Filter.from(["X > 2", "X < 5"])))`, "X int 3,4"],
  [`ten.where(Filter.not(Filter.or("X in 1, 2", "X > 3")))`, "X int 0,3"],
  [`ten.whereIn(t, "X = N")`, "X int 1,3"],
  [`t.whereNotIn(t.tail(2), ["S", "N"])`, "S String b,a | N int 3,null"],
  [`live.whereIn(t, "X = S")`, /same type/],
  [`ten.whereIn(blink, "X")`, "X int 2", `publisher.add({ X: [1] })`, `publisher.add({ X: [2] })`],
  [
    `t.wouldMatch("A = N > 2", "B = S in \`a\`").view("A", "B")`,
    "A boolean true,false,false,true | B boolean false,true,false,false",
  ],
  [`live.where("V > 0").view("X")`, "X int 0,1,2", `live.add([{ X: 0, V: 5 }])`],

  [`ten.head(0)`, "X int"],
  [`ten.tail(2n)`, "X int 8,9"],
  [`ten.slice(-3, 0)`, "X int 7,8,9"],
  [`ten.slice(7, -1)`, "X int 7,8"],
  [`ten.slice(8, 99)`, "X int 8,9"],
  [`ten.slice(8, -5)`, "X int"],
  [`ten.headPct(0.11)`, "X int 0,1"],
  [`ten.tailPct(0.25)`, "X int 7,8,9"],
  [`ten.slicePct(0.25, 0.59)`, "X int 2,3,4"],
  [`blink.head(3)`, "X int 1,2,3", `publisher.add({ X: [1, 2] })`, `publisher.add({ X: [3, 4] })`, ""],
  [`blink.tail(3)`, "X int 2,3,4", `publisher.add({ X: [1, 2] })`, `publisher.add({ X: [3, 4] })`, ""],

  [`t.sortDescending("N")`, "S String b,null,b,a | N int 3,3,1,null"],
  [`t.sort("N").reverse()`, "S String null,b,b,a | N int 3,3,1,null"],
  [
    `t.sort([SortColumn.desc(ColumnName.of("S")), SortColumn.asc(ColumnName.of("N"))])`,
    "S String b,b,a,null | N int 1,3,null,3",
  ],
  [`t.sort("S, N")`, /argument of its own/],
  [`t.sort("S", "S")`, "S String null,a,b,b | N int 3,null,3,1"],
  [`newTable(stringCol("S", "a", "Z", "", null)).sort("S")`, "S String null,,Z,a"],
  [
    `newTable(doubleCol("D", 1, null, NaN, -Infinity, Infinity)).sortDescending("D")`,
    "D double NaN,Infinity,1,-Infinity,null",
  ],
  [`newTable(col("A", [2], [1, 5], [1], null)).sort("A")`, "A int[] null,[1],[1 5],[2]"],
  [`t.groupBy("S").sort("N")`, "S String a,null,b | N int[] [null],[3],[3 1]"],
  [`t.restrictSortTo("S").where("N > 0").sortDescending("N")`, /cannot be sorted by "N"/],
  [`merge([t.head(1), null, t.tail(1).view("N", "S")])`, "S String b,null | N int 3,3"],
  [`merge(live.view("X"), ten.tail(1))`, "X int 0,1,2,5,9", `live.add([{ X: 5, V: 5 }])`],
  [`merge(null)`, /at least one table/],
  [`mergeSorted("X", [ten.slice(1, 3), ten.head(2)])`, "X int 0,1,1,2"],

  [
    `newTable(col("I", 1, 2), col("D", 1.5, 2), col("S", "a", null), charCol("C", "x", NULL_CHAR))`,
    "I int 1,2 | D double 1.5,2 | S String a,null | C char x,null",
  ],
  [
    `newTable(longCol("L", NULL_LONG), floatCol("F", NULL_FLOAT), doubleCol("D", NULL_DOUBLE), shortCol("H", NULL_SHORT), byteCol("B", NULL_BYTE))`,
    "L long null | F float null | D double null | H short null | B byte null",
  ],
  [
    `t.groupBy("S").meta()`,
    "Name String S,N | DataType String String,int[] | ColumnType String Normal,Normal | IsPartitioning boolean false,false",
  ],
  [`t.formatColumns("N = Decimal(\`0.0\`)").formatRowWhere("N > 1", "RED").lastBy()`, "S String null | N int 3"],
]);
