// Random graphs of operators, with diamonds. After each cycle every table must equal the same query run on a static
// copy of the inputs, and every table's updates must keep their contract.

import { test } from "vitest";
import { expectRows, forEachHistory, isClose } from "./testing/property.ts";
import { validate } from "./testing/validator.ts";

const COLUMNS = ["Id", "Sym", "Key", "X", "N"];
const MOST_ROWS = 400;

/** Each keeps the feed's columns, so any can follow any. Group order depends on history, so a sort follows it. */
const STEPS = [
  (a) => a.where("N > -30"),
  (a) => a.where("Sym != `a` || X > 0"),
  (a) => a.update("N = N % 7 + Key"),
  (a) => a.updateView("Sym = X > 0 ? Sym + `!` : Sym"),
  (a) => a.update("X = X_[i - 1]", "Key = Key_[i + 2]"),
  (a) => a.sort("X"),
  (a) => a.sortDescending("Sym", "N"),
  (a) => a.reverse(),
  (a) => a.slice(1, -2),
  (a) => a.tailPct(0.7),
  (a) => a.lastBy("Key").sort("Key"),
  (a) => a.minBy("Sym", "Key").sort("Sym", "Key"),
  (a) => a.tailBy(2, "Sym").sort("Sym"),
  (a) => a.groupBy("Key").sort("Key").ungroup(),
  (a) => a.selectDistinct("Id", "Sym", "Key", "X", "N").sort(COLUMNS),
  (a) => a.partitionBy("Key").sort("Key").proxy().reverse().target().merge(),
  (a, _, { AggFirst, AggMed, AggSum }) => a.aggBy([AggFirst("Id", "Sym"), AggMed("X"), AggSum("N")], "Key").sort("Key"),
  (a, _, { CumSum, RollingMax }) => a.updateBy([CumSum("N"), RollingMax(2, 1, "X")], "Sym"),
  (a, b, { merge }) => merge(a, b).head(MOST_ROWS),
  (a, b) => a.whereIn(b, "Key"),
  (a, b) => a.dropColumns("X").naturalJoin(b.firstBy("Key"), "Key", "X"),
  (a, b) => a.dropColumns("Id").aj(b, "Sym, N", "Id"),
  (a, b) => a.dropColumns("N").join(b.head(30), "Key", "N").tail(MOST_ROWS),
  (a, b, { fullOuterJoin }) => fullOuterJoin(a.dropColumns("X"), b.tail(30), "Key, Sym", "X").head(MOST_ROWS),
];

function build(plan, inputs, rig) {
  const tables = [...inputs];
  for (const { step, first, second } of plan) tables.push(step(tables[first], tables[second], rig).view(COLUMNS));
  return tables.slice(inputs.length);
}

test("random chains of operators tick to the answer of a static run", () =>
  forEachHistory("chains", { inputs: 2, largest: 100 }, ({ rig, feeds, random }) => {
    const plan = Array.from({ length: 7 }, (_, index) => ({
      step: random.pick(STEPS),
      first: index + 1 - random.below(2),
      second: random.below(index + 2),
    }));
    const tables = build(
      plan,
      feeds.map((feed) => feed.table),
      rig,
    );
    const validators = tables.map(validate);
    return (_, place) => {
      const expected = build(
        plan,
        feeds.map((feed) => feed.table.snapshot()),
        rig,
      );
      for (const [index, table] of tables.entries()) {
        expectRows(table.toRows(), expected[index].toRows(), `${place}, ${plan[index].step}`, isClose);
        validators[index]();
      }
    };
  }));
