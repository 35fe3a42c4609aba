import { examples } from "../../operators/testing/examples.ts";

const SETUP = `
  const left = newTable(stringCol("K", "b", "a", null, "z"), intCol("T", 5, 2, 1, 9));
  const right = newTable(intCol("V", 10, 20, 30, 40, 50), stringCol("K", "a", "b", "b", null, "y"), intCol("R", 2, 5, 5, 7, 0));
  const ranges = newTable(doubleCol("Lo", 1, 1.5, null, 2, 3, NaN), doubleCol("Hi", 3, 1.7, 2, 2, 1, 1));
  const points = newTable(doubleCol("V", 1, null, 2, NaN, 3));
  const live = inputTable(right, { keyCols: "V" });
`;
const LEFT = "K String b,a,null,z | T int 5,2,1,9";

examples(SETUP, [
  [`left.naturalJoin(right.lastBy("K"), "K")`, `${LEFT} | V int 30,10,40,null | R int 5,2,7,null`],
  [`left.naturalJoin(right, " K ,T=R ", "W=V,", NaturalJoinType.FIRST_MATCH)`, `${LEFT} | W int 20,10,null,null`],
  [`left.naturalJoin(right, "K", NaturalJoinType.LAST_MATCH)`, `${LEFT} | V int 30,10,40,null | R int 5,2,7,null`],
  [`left.naturalJoin(right.head(1), "K == K", "")`, `${LEFT} | V int null,10,null,null | R int null,2,null,null`],
  [`left.naturalJoin(right.head(1), "K", "Other = K")`, `${LEFT} | Other String null,a,null,null`],
  [`left.naturalJoin(right.head(0), "", "V")`, `${LEFT} | V int null,null,null,null`],
  [`left.naturalJoin(live, "K")`, /more than one row for the key K = b/],
  [`left.slice(1, 3).exactJoin(live, "K")`, /no row for the key K = a/, `live.delete({ V: [10] })`],
  [`left.join(right, "K", "V", 10)`, "K String b,b,a,null | T int 5,5,2,1 | V int 20,30,10,40"],
  [`left.head(2).join(right.view("V").head(2))`, "K String b,b,a,a | T int 5,5,2,2 | V int 10,20,10,20"],
  [`left.head(1).join(right.view("V").head(2), 4)`, "K String b,b | T int 5,5 | V int 10,20"],
  // Were the vector made once for each row of a batch, it would not fit in memory.
  [`emptyTable(5000).join(emptyTable(300_000).view("G = ii").groupBy()).selectDistinct("L = len(G)")`, "L long 300000"],
  [`left.join(right)`, /two columns named "K"/],
  [
    `OuterJoinTools.leftOuterJoin(left, right, ["K"], ["V"])`,
    "K String b,b,a,null,z | T int 5,5,2,1,9 | V int 20,30,10,40,null",
  ],
  [
    `fullOuterJoin(left, right, "K", "V")`,
    "K String b,b,a,null,z,y | T int 5,5,2,1,9,null | V int 20,30,10,40,null,50",
  ],
  [`leftOuterJoin(left.head(1), right.view("V").head(0), "")`, "K String b | T int 5 | V int null"],
  [`fullOuterJoin(left.head(0), right.view("V").head(1), [])`, "K String null | T int null | V int 10"],

  [`left.aj(right, "K, T >= R")`, `${LEFT} | R int 5,2,null,null | V int 30,10,null,null`],
  [`left.aj(right, "T>R", "V")`, `${LEFT} | R int 2,0,0,7 | V int 10,50,50,40`],
  [`left.raj(right, "T<=R", "V, At = R")`, `${LEFT} | At int 5,2,2,null | V int 20,10,10,null`],
  [`left.raj(right, ["K", "T < R"], ["V"])`, `${LEFT} | R int null,null,7,null | V int null,null,40,null`],
  [`left.aj(right)`, /last match of aj/],
  [`left.aj(live, "K, T >= R", "V").view("V")`, "V int 30,10,null,60", `live.add([{ V: 60, K: "z", R: 9 }])`],

  [
    `MultiJoinFactory.of("K", left, right.lastBy("K")).table()`,
    "K String b,a,null,z,y | T int 5,2,1,9,null | V int 30,10,40,null,50 | R int 5,2,7,null,0",
  ],
  [
    `MultiJoinFactory.of(["K", "T"], [left.head(1), left.tail(1).update("X = 1")]).table()`,
    "K String b,z | T int 5,9 | X int null,1",
  ],
  [
    `MultiJoinFactory.of(MultiJoinInput.of(left.head(2), "Key = T", "L = K"), MultiJoinInput.of(right.head(1), "Key=R", "V, K")).table()`,
    "Key int 5,2 | L String b,a | V int null,10 | K String null,a",
  ],
  [`MultiJoinFactory.of("K", left, live)`, /more than one row for the key K = b/],

  [
    `ranges.rangeJoin(points, ["Lo <= V <= Hi"], [AggGroup("V")]).view("V")`,
    "V double[] [1 2 3],[],[1 2],[2],null,null",
  ],
  [
    `ranges.rangeJoin(points, ["Lo<V<Hi"], [AggGroup("Lo = V")]).dropColumns("Hi")`,
    "Lo double[] [2],[],[1],null,null,null",
  ],
  [
    `ranges.rangeJoin(points, "<- Lo <= V <= Hi ->", AggGroup("V")).view("V")`,
    "V double[] [1 2 3],[1 2],[1 2],[2],null,null",
  ],
  [
    `left.update("End = \`c\`").rangeJoin(right.sort("K").renameColumns("S = K"), "K <= S < End", AggGroup("V")).view("V")`,
    "V int[] [20 30],[10 20 30],[10 20 30],null",
  ],
]);
