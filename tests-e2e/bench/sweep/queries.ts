import { scramble, seeded } from "../random.ts";
import { Draft, type Query } from "./draft.ts";
import { AGGREGATES } from "./families/aggregates.ts";
import { FORMULAS } from "./families/formulas.ts";
import { JOINS } from "./families/joins.ts";
import { ORDERS } from "./families/orders.ts";
import { TEXT } from "./families/text.ts";
import { TPCH } from "./families/tpch.ts";
import { WINDOWS } from "./families/windows.ts";

export const SUITES = ["sweep", "tpch"] as const;
export type Suite = (typeof SUITES)[number];

const FAMILIES = {
  formulas: FORMULAS,
  text: TEXT,
  aggregates: AGGREGATES,
  joins: JOINS,
  orders: ORDERS,
  windows: WINDOWS,
};

/** A query from every template. One seed gives the same queries at any number of rows. */
export function queriesOf(suite: Suite, seed: number, rows: number): Query[] {
  const templates = Object.entries(suite === "tpch" ? { tpch: TPCH } : FAMILIES).flatMap(([family, members]) =>
    Object.entries(members).map(([name, template]) => [`${family}: ${name}`, template] as const),
  );
  return templates.map(([name, template], index) => {
    const draft = new Draft(seeded(scramble(scramble(seed) + index)), rows);
    return suite === "tpch" ? draft.finishUnfiltered(name, template) : draft.finish(name, template);
  });
}
