// Random chains of operations, each spelt in both languages over one ticking source, must give equal tables.

import { expect, test } from "vitest";
import { createRandom } from "../../../operators/testing/random.ts";

const list = (items) => JSON.stringify(items);
const spread = (items) => items.map((item) => list(item)).join(", ");
const flag = (value) => (value ? "True" : "False");
const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

/** Each step keeps the columns K, G, A, B and T, so that any can follow any other. It gives Python, then TypeScript. */
const STEPS = [
  ({ pick }) => {
    const conditions = [pick(["A > limit", "B < rate * 10", "K in keys", "!isNull(G)"]), "G != 4"];
    return pick([
      [`.where(${list(conditions)})`, `.where(${spread(conditions)})`],
      [`.where_one_of(${list(conditions)})`, `.where(Filter.or(${spread(conditions)}))`],
    ]);
  },
  ({ pick }) => {
    const [name, formula] = [pick(["update", "update_view", "lazy_update"]), pick(["B = B * rate", "A = A + limit"])];
    return [`.${name}("${formula}")`, `.${camel(name)}("${formula}")`];
  },
  () => ['.update(["B = halved(B)", "K = shout(K)"])', '.update("B = B / 2", "K = isNull(K) ? null : K + `!`")'],
  ({ pick, below }) => {
    const [name, count] = [pick(["head", "tail"]), 5 + below(30)];
    return pick([
      [`.${name}(${count})`, `.${name}(${count})`],
      [`.${name}_pct(0.7)`, `.${name}Pct(0.7)`],
      [`.${name}_by(3, "K")`, `.${name}By(3, "K")`],
      [`.slice(2, ${count})`, `.slice(2, ${count})`],
      [".slice_pct(0.1, 0.8).reverse()", ".slicePct(0.1, 0.8).reverse()"],
    ]);
  },
  ({ pick }) =>
    pick([
      ['.sort(["G", "B"], [DESCENDING, ASCENDING])', '.sort(SortColumn.desc("G"), "B")'],
      ['.sort_descending(("K", "A"))', '.sortDescending("K", "A")'],
      ['.move_columns(1, ["B"]).move_columns_up("T")', '.moveColumns(1, "B").moveColumnsUp("T")'],
      ['.group_by("G").ungroup()', '.groupBy("G").ungroup()'],
      ['.partition_by("G").proxy().tail(4).target.merge()', '.partitionBy("G").proxy().tail(4).target().merge()'],
    ]),
  ({ pick }) => {
    const name = pick(["first_by", "last_by", "min_by", "max_by", "where_in", "where_not_in"]);
    const args = name.endsWith("by") ? ['["K", "G"]', '"K", "G"'] : ['right.head(2), "G"', 'right.head(2), "G"'];
    return [`.${name}(${args[0]})`, `.${camel(name)}(${args[1]})`];
  },
];

/** Python's call and TypeScript's, and the `AggSpec` of those that have one. */
const AGGREGATIONS = [
  ...["sum_", "abs_sum", "avg", "min_", "max_", "first", "last", "std", "var", "group"].map((name) => {
    const stem = camel(name.replace(/_$/, ""));
    return [`${name}(#)`, `Agg${stem[0].toUpperCase()}${stem.slice(1)}(#)`, `${stem}()`];
  }),
  ["count_distinct(#, True)", "AggCountDistinct(true, #)", "countDistinct(true)"],
  ["distinct(#, include_nulls=True)", "AggDistinct(true, #)", "distinct(true)"],
  ["unique(#, True, -1)", "AggUnique(true, -1, #)", "unique(true, -1)"],
  ["median(#, False)", "AggMed(false, #)", "median(false)"],
  ["median(#)", "AggMed(#)", "median()"],
  ["pct(0.3, #, True)", "AggPct(0.3, true, #)", "percentile(0.3, true)"],
  ['sorted_first("B", #)', 'AggSortedFirst("B", #)', 'sortedFirst("B")'],
  ['sorted_last(["B"], #)', 'AggSortedLast("B", #)', 'sortedLast("B")'],
  ['weighted_avg("B", #)', 'AggWAvg("B", #)', 'wavg("B")'],
  ['weighted_sum("B", #)', 'AggWSum("B", #)', 'wsum("B")'],
  ['formula("max(x) + limit", "x", #)', 'AggFormula("max(x) + limit", "x", #)', 'formula("max(x) + limit", "x")'],
  ['formula("Y = sum(A) * rate")', 'AggFormula("Y = sum(A) * rate")'],
  ['count_("Y")', 'AggCount("Y")'],
  ['count_where("Y", ["A > limit"])', 'AggCountWhere("Y", "A > limit")'],
];

const WINDOWED = {
  sum: "Sum",
  avg: "Avg",
  min: "Min",
  max: "Max",
  prod: "Product",
  count: "Count",
  std: "Std",
  group: "Group",
};
const CONTROL = [
  "uby.OperationControl(uby.BadDataBehavior.RESET)",
  "OperationControl.builder().onNullValue(BadDataBehavior.RESET).build()",
];

const RUNNING = [
  ...Object.entries({
    cum_sum: "CumSum",
    cum_prod: "CumProd",
    cum_min: "CumMin",
    cum_max: "CumMax",
    forward_fill: "Fill",
  }).map(([name, other]) => [`${name}(#)`, `${other}(#)`]),
  ...Object.entries({ ema: "Ema", ems: "Ems", emmin: "EmMin", emmax: "EmMax", emstd: "EmStd" }).flatMap(
    ([name, other]) => [
      [`${name}_tick(2.5, #, ${CONTROL[0]})`, `${other}(${CONTROL[1]}, 2.5, #)`],
      [`${name}_time("T", "PT4S", #)`, `${other}("T", "PT4S", #)`],
    ],
  ),
  ...Object.entries(WINDOWED).flatMap(([name, other]) => [
    [`rolling_${name}_tick(#, 3, 1)`, `Rolling${other}(3, 1, #)`],
    [`rolling_${name}_time("T", #, 9_000_000_000, "PT2S")`, `Rolling${other}("T", "PT9S", "PT2S", #)`],
  ]),
  ["delta(#, uby.DeltaControl.ZERO_DOMINATES)", "Delta(DeltaControl.ZERO_DOMINATES, #)"],
  ['cum_count_where("Y", "A > limit")', 'CumCountWhere("Y", "A > limit")'],
  ['rolling_wavg_tick("B", #, 3)', 'RollingWAvg(3, "B", #)'],
  ['rolling_wavg_time("T", "B", #, "PT9S")', 'RollingWAvg("T", "PT9S", "B", #)'],
  ['rolling_count_where_tick("Y", "A > 2", 3)', 'RollingCountWhere(3, "Y", "A > 2")'],
  ['rolling_count_where_time("T", "Y", "A > 2", "PT9S")', 'RollingCountWhere("T", "PT9S", "Y", "A > 2")'],
  ['rolling_formula_tick("sum(x) * rate", "x", #, 3)', 'RollingFormula(3, "sum(x) * rate", "x", #)'],
  ['rolling_formula_time("T", "Y = max(A)", rev_time="PT9S")', 'RollingFormula("T", "PT9S", "Y = max(A)")'],
];

/** Every last step, so that each is used whatever the seed. */
function endsOf({ pick, chance }) {
  const withPair = (text) => text.replace("#", '"Y = A"');
  return [
    ...AGGREGATIONS.flatMap(([ours, theirs, spec]) => {
      const keeps = chance(0.5);
      const named = [
        `.agg_by(agg.${withPair(ours)}, "K", ${flag(keeps)})`,
        `.aggBy(${withPair(theirs)}, { by: "K", preserveEmpty: ${keeps} })`,
      ];
      const view = '.view(["G", "A", "B"])';
      const all = [
        `${view}.agg_all_by(agg.${ours.replace("#", "None")}, "G")`,
        `${view}.aggAllBy(AggSpec.${spec}, "G")`,
      ];
      return spec === undefined ? [named] : [named, all];
    }),
    ...RUNNING.map(([ours, theirs]) => {
      const keys = pick([[], ["K"]]);
      return [
        `.sort("T").update_by(uby.${withPair(ours)}, ${list(keys)})`,
        `.sort("T").updateBy(${withPair(theirs)}, ${list(keys)})`,
      ];
    }),
    ...["sum", "abs_sum", "avg", "std", "var", "median"].map((name) => [
      `.view(["G", "A", "B"]).${name}_by("G")`,
      `.view("G", "A", "B").${camel(name)}By("G")`,
    ]),
    ...["sum", "avg"].map((name) => [
      `.select(["A", "B"]).weighted_${name}_by("B")`,
      `.select("A", "B").w${name}By("B")`,
    ]),
    ['.count_by("N", ["K", "G"])', '.countBy("N", "K", "G")'],
    ['.rename_columns("H = G").drop_columns("T").select_distinct(["H", "K"])', '.selectDistinct("H = G", "K")'],
    ['.natural_join(right, "G", "R = A", NaturalJoinType.LAST_MATCH)', '.naturalJoin(right.lastBy("G"), "G", "R = A")'],
    ['.exact_join(source.last_by("G"), "G", ["R = A"])', '.exactJoin(source.lastBy("G"), "G", "R = A")'],
    ['.join(right, ["G", "K"], "R = A")', '.join(right, "G, K", "R = A")'],
    ['.aj(right, ["G", "T"], "R = A")', '.aj(right, "G, T", "R = A")'],
    ['.raj(right, "T < T", "R = A")', '.raj(right, "T < T", "R = A")'],
    [
      '.snapshot_when(right, "R = A", initial=True, incremental=True)',
      '.snapshotWhen(right, { stampCols: "R = A", initial: true, incremental: true })',
    ],
  ];
}

export function checkTwins({ python, typescript, get, advance }) {
  const seeds = Array.from({ length: Number(process.env.TICKPAD_ROUNDS ?? 2) }, (_, index) => index + 1);
  test.each(seeds)("random queries give equal tables, with the seed %d", async (seed) => {
    const random = createRandom(seed);
    const { below, chance, pick } = random;
    const orNull = (value) => (chance(0.1) ? null : value);
    const edit = (count) =>
      get("edited").add(
        Array.from({ length: count }, () => ({
          Id: below(80),
          K: orNull(pick(["a", "b", "é", ""])),
          G: orNull(below(5)),
          A: orNull(below(10)),
          B: orNull(below(80) / 4),
          T: new Date(below(60) * 1000),
        })),
      );
    const queries = endsOf(random).map((end) => {
      const steps = [...Array.from({ length: below(4) }, () => pick(STEPS)(random)), end];
      return [0, 1].map((side) => `source${steps.map((step) => step[side]).join("")}`);
    });
    await typescript(`
      scope = new LivenessScope();
      using _ = scope.open();
      edited = inputTable({ Id: "int", K: "String", G: "int", A: "int", B: "double", T: "Instant" }, { keyCols: "Id" });
      source = edited.dropColumns("Id"); right = source.tail(12).sort("T"); limit = 3; rate = 1.5; keys = ["a", "é"];`);
    edit(50);
    await advance(0);
    await typescript(`theirs = scope.open(() => [${queries.map(([, text]) => text).join(",\n")}])`);
    await python(`
from deephaven import agg, updateby as uby
from deephaven.table import NaturalJoinType, SortDirection
ASCENDING, DESCENDING = SortDirection
def halved(x: float | None) -> float | None: return x and x / 2
def shout(text: str) -> str: return None if text is None else text + "!"
def build(limit, rate, keys):
    return [${queries.map(([text]) => text).join(",\n")}]
ours = build(3, 1.5, ("a", "é"))`);
    const [ours, theirs] = [get("ours"), get("theirs")];
    let rows = 0;
    for (let cycle = 0; cycle < 4; cycle++) {
      for (const [index, [text]] of queries.entries()) {
        const contentOf = (table) => JSON.stringify([table.columns, table.toRows()]);
        expect(contentOf(ours[index]), text).toBe(contentOf(theirs[index]));
        rows += ours[index].size;
      }
      edit(below(20));
      get("edited").delete([{ Id: below(80) }]);
      await advance(0);
    }
    expect(rows).toBeGreaterThan(queries.length * 20);
    await typescript("scope.release()");
  });
}
