import { examples } from "../../operators/testing/examples.ts";

const SETUP = `
  const t = newTable(intCol("N", 3, 7, null, 9, 10));
  const timed = emptyTable(4).update("T = '2023-01-01T00:00:00 ET' + i * SECOND", "K = i % 2 == 0 ? \`A\` : \`B\`", "X = i + 1");
`;

examples(SETUP, [
  [
    `t.updateBy([Delta("A = N"), Delta(DeltaControl.VALUE_DOMINATES, "N")])`,
    "N int 3,4,null,9,1 | A int null,4,null,null,1",
  ],
  [
    `t.updateBy([CumSum("A=N"), CumProd("B = N"), Fill()])`,
    "N int 3,7,7,9,10 | A long 3,10,10,19,29 | B long 3,21,21,189,1890",
  ],
  [`timed.updateBy(CumSum("X"), { by: "K" }).view("X")`, "X long 1,2,4,6"],
  [
    `timed.updateBy([RollingSum(1, 1, "A = X"), RollingSum(0, 2, "B = X"), RollingSum(3, -1, "C = X")]).view("A", "B", "C")`,
    "A long 3,5,7,4 | B long 5,7,4,null | C long null,1,3,5",
  ],
  [
    `timed.updateBy([RollingAvg("T", parseDuration("PT2S"), parseDuration("PT0S"), "A = X"), RollingMax("T", 0, 2 * SECOND, "B = X")], ["K"]).view("A", "B")`,
    "A double 1,2,2,3 | B int 3,4,3,4",
  ],
  [
    `timed.updateBy([RollingGroup("T", "PT2S", "-PT1S", "G = X"), RollingCount(0, 1, "C = X")]).view("G", "C")`,
    "G int[] [],[1],[1 2],[2 3] | C long 1,1,1,0",
  ],
  [
    `timed.updateBy([RollingWAvg(2, "X", "A = X"), RollingProduct(2, "P = X"), RollingStd(2, "S = X")]).view("A", "P", "S")`,
    "A double 1,1.6667,2.6,3.5714 | P double 1,2,6,12 | S double NaN,0.70711,0.70711,0.70711",
  ],
  [
    `timed.updateBy([RollingFormula(2, 0, "sum(x)", "x", "A = X"), RollingFormula("T", "PT2S", "B = K + max(X)")], "K").view("A", "B")`,
    "A long 1,2,4,6 | B String A1,B2,A3,B4",
  ],
  [
    `timed.updateBy([RollingCountWhere(2, "A", "X > 1", "K = \`B\`"), CumCountWhere("B", "X != 2")]).view("A", "B")`,
    "A long 0,1,1,1 | B long 1,1,2,3",
  ],
  [
    `timed.head(2).updateBy([Ema(2, "A = X"), Ems("T", 2 * SECOND, "B = X"), EmMin(2, "C = X"), EmStd("T", "PT2S", "D = X")]).view("A", "B", "C", "D")`,
    "A double 1,1.3935 | B double 1,2.6065 | C double 1,0.60653 | D double NaN,0.48852",
  ],
  [
    `t.updateBy(EmMax(OperationControl.builder().onNullValue(BadDataBehavior.RESET).build(), 1.5, "N"))`,
    "N double 3,7,null,9,10",
  ],
  [`t.updateBy(CumSum("A = N"), CumMax("B = N"))`, /one array/],
  [`t.updateBy([])`, /at least one/],
  [`timed.reverse().updateBy(RollingSum("T", "PT1S", "X"))`, /"T"/],
]);
