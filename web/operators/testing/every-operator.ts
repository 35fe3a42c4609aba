// Every operator that ticks, over bounded tables whose keys and strings are ever new.
// `web/script/endurance.test.ts` checks that none is left out.

/**
 * Each cycle brings four rows. `long` and `short` keep the latest 30 and 18, so that a key enters and leaves the two
 * sides of a join at different times. `edited` has the same rows, of which some are written again.
 */
export const SOURCES: string = `
const { table: blink, publisher } = tablePublisher("Rows", { Id: "long", Sym: "String", Key: "long", X: "double", At: "Instant" });
const long = ringTable(blink, 30);
const short = ringTable(blink, 18);
const edited = inputTable(blink.getDefinition(), { keyCols: "Id" });
const rowOf = (Id, X) => ({ Id, Sym: "key " + Math.floor(Id / 2), Key: Math.floor(Id / 6), X, At: new Date(1704067200000 + Id * 25) });
function step(cycle) {
  const rows = [0, 1, 2, 3].map((row) => rowOf(cycle * 4 + row, (cycle + row) % 9 ? cycle / (row + 7) : NaN));
  publisher.add(rows);
  edited.add([...rows, rowOf(Math.max(0, cycle * 4 - 9), cycle)]);
  edited.delete(rows.map(({ Id }) => ({ Id: Id - 24 })));
}
const numbers = edited.view("Sym", "X", "Id");
`;

/** Each gives a list of tables. */
export const QUERIES: Readonly<Record<string, string>> = {
  rows: `[
    edited.select("Id", "X", "Name = Sym + \`!\`").update("Parts = Name.split(\` \`)").updateView("Y = X * 2")
      .lazyUpdate("Upper = Name.toUpperCase()").wouldMatch("IsOdd = Id % 2 == 1").renameColumns("Z = X").dropColumns("Y")
      .moveColumns(1, "Z").moveColumnsUp("Name").moveColumnsDown("Id").formatColumns("Z = RED")
      .formatColumnWhere("Name", "IsOdd", "BLUE").formatRowWhere("Z > 1", "GREEN").dropColumnFormats().restrictSortTo("Name")
      .where("Id % 5 != 0").sortDescending("Name").reverse().head(18).tail(17).slice(1, -1).headPct(0.9).tailPct(0.9).slicePct(0, 0.9),
    merge(edited.sort("X"), short),
    timeWindow(short, "At", "PT0.2S", "IsRecent"),
    ringTable(toBlink(blink.removeBlink()), 5),
    ringTable(blink.flatten(), 5),
    DataIndexer.getOrCreateDataIndex(
      edited.withAttributes({ A: 1 }).withoutAttributes("A").retainingAttributes().setLayoutHints(LayoutHintBuilder.get()).flatten(),
      "Sym",
    ).table(),
  ]`,
  aggregations: `[
    edited.aggBy([
      AggSum("A = X"), AggAbsSum("B = X"), AggAvg("C = X"), AggStd("D = X"), AggVar("E = X"), AggWAvg("Id", "F = X"),
      AggWSum("Id", "G = X"), AggCount("H"), AggCountWhere("I", "X > 1"), AggCountDistinct("J = Sym"), AggDistinct("K = Sym"),
      AggUnique("L = Sym"), AggFirst("M = Sym"), AggLast("N = Sym"), AggMin("O = Sym"), AggMax("P = X"), AggMed("Q = X"),
      AggPct(0.9, "R = X"), AggApproxPct(0.9, "S = X"), AggTDigest("T = X"), AggSortedFirst("X", "U = Sym"),
      AggSortedLast("X", "V = Sym"), AggFormula("W = maxObj(Sym)"), AggGroup("Y = Sym"),
    ], "Key"),
    short.aggBy(AggFreeze("Sym"), "Id"),
    numbers.sumBy("Sym").lastBy("Sym"),
    edited.groupBy("Key").ungroup().tailBy(3, "Key").headBy(1, "Sym").selectDistinct("Sym"),
    blink.aggBy([AggMax("Sym"), AggStd("X")]),
  ]`,
  joins: `[
    long.naturalJoin(edited, "Sym, Id", "A = X").aj(edited, "Sym, Id", "B = X").raj(short, "Sym", "C = X"),
    short.exactJoin(long, "Id", "Other = Sym").whereIn(edited, "Sym"),
    long.whereNotIn(short, "Sym").join(edited, "Key", "A = X"),
    fullOuterJoin(short, edited, "Sym", "A = X"),
    leftOuterJoin(long, short, "Sym", "A = X"),
    multiJoin([long, edited.view("Id", "Other = Sym")], "Id").table(),
  ]`,
  windows: `[
    edited.updateBy([
      CumSum("A = X"), CumProd("B = X"), CumMin("C = Sym"), CumMax("D = X"), CumCountWhere("E", "X > 1"), Fill("F = Sym"),
      Delta("G = X"), Ema(3, "H = X"), Ems("At", "PT1S", "I = X"), EmMin(3, "J = X"), EmMax(3, "K = X"), EmStd(3, "L = X"),
      RollingSum(3, "M = X"), RollingAvg("At", "PT0.1S", "N = X"), RollingProduct(3, "O = X"), RollingMin(3, "P = Sym"),
      RollingMax(3, "Q = X"), RollingStd(3, "R = X"), RollingWAvg(3, "Id", "S = X"), RollingCount(3, "T = X"),
      RollingCountWhere(3, "U", "X > 1"), RollingGroup(3, "V = Sym"), RollingFormula(3, "W = max(X)"),
    ], "Key"),
  ]`,
  summaries: `[
    edited.rollup([AggSum("X"), AggMed("M = X")], true, "Key", "Sym").withGroupFilter("X > 1").toTable(),
    edited.pivot({ rows: "Key", columns: "Sym", values: AggAvg("X") }).withFilter("Id % 3 > 0").toTable(),
    promoteOrphans(edited.update("Up = Id - 2"), "Id", "Up").tree("Id", "Up").withFilter("X > 1").toTable(),
    columnsToRows(edited, "Label", "Value", ["One", "Two"], ["Sym", "Sym"]),
    blink.keepLatest("At", "PT0.3S").resample("At", "PT0.1S", AggLast("Sym"), { fill: "previous" }),
    edited.updateBy([Lag("A = Sym"), Lead("B = X"), RowNumber("C"), Rank("D = X"), RankDescending("E = Sym")], "Key"),
    short.update("End = Id + 2").rangeJoin(edited.view("Other = Id", "Name = Sym"), "Id <= Other < End", AggGroup("Name")),
  ]`,
  partitions: `[
    short.partitionBy("Key").proxy().update("Name = Sym + \`?\`").target().merge(),
    short.partitionedAggBy([AggCount("N")], false, null, "Key").merge(),
  ]`,
  snapshots: `[
    edited.snapshotWhen(timeTable("PT0.2S", { blinkTable: true })),
    edited.snapshotWhen(timeTable("PT0.3S", { blinkTable: true }), { incremental: true }),
    functionGeneratedTable(() => {
      const rows = short.snapshot().sort("Id");
      return mergeSorted("Id", rows, rows).update("End = Id + 2").rangeJoin(rows.view("Other = Id"), "Id <= Other < End", AggGroup("Other"));
    }, { refreshIntervalMs: 1000 }),
    (listen(edited, (update) => update.modifiedPrev()), mergedListen([long, short], () => {}), long),
  ]`,
};
