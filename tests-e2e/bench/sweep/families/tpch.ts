// The shapes of six of TPC-H's queries, on seeded tables of the same proportions. `t` has the line items.

import type { ColumnSpec, Kind } from "../columns.ts";
import type { Draft, Family, Twin } from "../draft.ts";

type Columns = Readonly<Record<string, readonly [Kind, distinct: number, order?: ColumnSpec["order"]]>>;

const DAYS: number = 6 * 365;
const NATIONS: number = 25;

function schemaOf(lines: number): Readonly<Record<string, readonly [rows: number, Columns]>> {
  const [orders, customers, suppliers] = [lines / 4, lines / 40, Math.ceil(lines / 600)];
  return {
    source: [
      lines,
      {
        OrderKey: ["sparseInt", orders, "ascending"],
        SuppKey: ["int", suppliers],
        Quantity: ["int", 50],
        Price: ["price", 100_000],
        Discount: ["price", 10],
        Tax: ["price", 8],
        Flag: ["symbol", 3],
        Status: ["symbol", 2],
        Shipped: ["Instant", DAYS],
      },
    ],
    orders: [
      orders,
      {
        OrderKey: ["sparseInt", orders, "ascending"],
        CustKey: ["int", customers],
        Ordered: ["Instant", DAYS],
        Total: ["price", orders],
      },
    ],
    customers: [
      customers,
      {
        CustKey: ["int", customers, "ascending"],
        Name: ["email", customers],
        Segment: ["symbol", 5],
        CustNation: ["int", NATIONS],
      },
    ],
    suppliers: [suppliers, { SuppKey: ["int", suppliers, "ascending"], NationKey: ["int", NATIONS] }],
    nations: [NATIONS, { NationKey: ["int", NATIONS, "ascending"], Nation: ["symbol", NATIONS], Region: ["int", 5] }],
  };
}

/** Adds the tables that a query names, with the columns that it names. */
function withTables(draft: Draft, script: string, sql: string): { script: string; sql: string; isOrdered: true } {
  const isNamed = (name: string): boolean => name === "source" || new RegExp(`\\b${name}\\b`).test(script);
  for (const [table, [rows, columns]] of Object.entries(schemaOf(draft.rows)).filter(([name]) => isNamed(name))) {
    if (table !== "source") draft.table(table, rows);
    for (const [name, [kind, distinct, order = "random"]] of Object.entries(columns)) {
      if (isNamed(name)) draft.column(kind, { distinct, order, nullPercent: 0 }, table, name);
    }
  }
  return { script, sql, isOrdered: true };
}

function day(date: string): Twin {
  return [`'${date}T00:00Z'`, `TIMESTAMP '${date}'`];
}

const REVENUE: string = "Price * (1 - Discount)";
const [END, MIDDLE, FROM, QUARTER, TO] = ["2024-10-01", "2022-03-15", "2021-01-01", "2021-04-01", "2022-01-01"].map(
  day,
) as [Twin, Twin, Twin, Twin, Twin];

export const TPCH: Family = {
  Q1: (d) =>
    withTables(
      d,
      `t.where("Shipped <= ${END[0]}").updateView("Net = ${REVENUE}", "Charge = Net * (1 + Tax)")
        .aggBy([AggSum("Units = Quantity", "Gross = Price", "Net", "Charge"),
          AggAvg("MeanUnits = Quantity", "MeanPrice = Price", "MeanDiscount = Discount"), AggCount("Lines")], "Flag", "Status")
        .sort("Flag", "Status")`,
      `SELECT Flag, Status, sum(Quantity) AS Units, sum(Price) AS Gross, sum(${REVENUE}) AS Net,
        sum(${REVENUE} * (1 + Tax)) AS Charge, avg(Quantity) AS MeanUnits, avg(Price) AS MeanPrice,
        avg(Discount) AS MeanDiscount, count(*) AS Lines
        FROM t WHERE Shipped <= ${END[1]} GROUP BY Flag, Status ORDER BY Flag, Status`,
    ),
  Q3: (d) =>
    withTables(
      d,
      `t.where("Shipped > ${MIDDLE[0]}")
        .join(orders.where("Ordered < ${MIDDLE[0]}").whereIn(customers.where("Segment = \`S001\`"), "CustKey"), "OrderKey", "Ordered")
        .updateView("Revenue = ${REVENUE}").aggBy(AggSum("Revenue"), "OrderKey", "Ordered")
        .sort(SortColumn.desc("Revenue"), "Ordered").head(10)`,
      `SELECT OrderKey, Ordered, sum(${REVENUE}) AS Revenue FROM t JOIN orders USING (OrderKey) JOIN customers USING (CustKey)
        WHERE Segment = 'S001' AND Ordered < ${MIDDLE[1]} AND Shipped > ${MIDDLE[1]}
        GROUP BY OrderKey, Ordered ORDER BY Revenue DESC, Ordered LIMIT 10`,
    ),
  Q5: (d) =>
    withTables(
      d,
      `t.join(orders.where("Ordered >= ${FROM[0]}", "Ordered < ${TO[0]}").naturalJoin(customers, "CustKey", "CustNation"), "OrderKey", "CustNation")
        .naturalJoin(suppliers, "SuppKey", "NationKey").where("CustNation == NationKey")
        .join(nations.where("Region < 3"), "NationKey", "Nation")
        .updateView("Revenue = ${REVENUE}").aggBy(AggSum("Revenue"), "Nation").sortDescending("Revenue")`,
      `SELECT Nation, sum(${REVENUE}) AS Revenue FROM t JOIN orders USING (OrderKey) JOIN customers USING (CustKey)
        JOIN suppliers USING (SuppKey) JOIN nations USING (NationKey)
        WHERE CustNation = NationKey AND Region < 3 AND Ordered >= ${FROM[1]} AND Ordered < ${TO[1]}
        GROUP BY Nation ORDER BY Revenue DESC`,
    ),
  Q6: (d) =>
    withTables(
      d,
      `t.where("Shipped >= ${FROM[0]}", "Shipped < ${TO[0]}", "Discount >= 0.05 && Discount <= 0.07", "Quantity < 24")
        .view("Revenue = Price * Discount").sumBy()`,
      `SELECT sum(Price * Discount) AS Revenue FROM t
        WHERE Shipped >= ${FROM[1]} AND Shipped < ${TO[1]} AND Discount BETWEEN 0.05 AND 0.07 AND Quantity < 24`,
    ),
  Q10: (d) =>
    withTables(
      d,
      `t.where("Flag = \`S001\`").join(orders.where("Ordered >= ${FROM[0]}", "Ordered < ${QUARTER[0]}"), "OrderKey", "CustKey")
        .updateView("Revenue = ${REVENUE}").aggBy(AggSum("Revenue"), "CustKey")
        .naturalJoin(customers, "CustKey", "Name, NationKey = CustNation").naturalJoin(nations, "NationKey", "Nation")
        .sortDescending("Revenue").head(20)`,
      `SELECT CustKey, Name, Nation, sum(${REVENUE}) AS Revenue FROM t JOIN orders USING (OrderKey)
        JOIN customers USING (CustKey) JOIN nations ON CustNation = NationKey
        WHERE Flag = 'S001' AND Ordered >= ${FROM[1]} AND Ordered < ${QUARTER[1]}
        GROUP BY CustKey, Name, Nation ORDER BY Revenue DESC LIMIT 20`,
    ),
  Q18: (d) =>
    withTables(
      d,
      `t.aggBy(AggSum("Units = Quantity"), "OrderKey").where("Units > 180")
        .join(orders, "OrderKey", "CustKey, Ordered, Total").naturalJoin(customers, "CustKey", "Name")
        .sort(SortColumn.desc("Total"), "Ordered").head(100)`,
      `SELECT Name, CustKey, OrderKey, Ordered, Total, Units
        FROM (SELECT OrderKey, sum(Quantity) AS Units FROM t GROUP BY OrderKey HAVING Units > 180)
        JOIN orders USING (OrderKey) JOIN customers USING (CustKey) ORDER BY Total DESC, Ordered LIMIT 100`,
    ),
};
