// Checks rollups, pivots and windows against DuckDB's, on files of vega-datasets.

import { createRuntime } from "tickpad";
import birdstrikes from "../../../node_modules/vega-datasets/data/birdstrikes.csv?raw";
import stocks from "../../../node_modules/vega-datasets/data/sp500-2000.csv?raw";
import weather from "../../../node_modules/vega-datasets/data/weather.csv?raw";
import { connect } from "../engines/duckdb.ts";

type Row = unknown[];

/** Each file, with the columns that are used under plain names. */
const TABLES: Readonly<Record<string, readonly [text: string, script: string, sql: string]>> = {
  weather: [
    weather,
    '"Place = location", "Day = date", "Kind = weather", "Rain = precipitation", "High = temp_max"',
    "location AS Place, date AS Day, weather AS Kind, precipitation AS Rain, temp_max AS High",
  ],
  strikes: [
    birdstrikes,
    '"State = Origin_State", "Phase = Phase_of_flight", "Size = Wildlife_Size", "Speed = Speed_IAS_in_knots", "Day = Flight_Date"',
    '"Origin State" AS State, "Phase of flight" AS Phase, "Wildlife Size" AS Size, "Speed IAS in knots" AS Speed, "Flight Date" AS Day',
  ],
  prices: [stocks, '"Day = date", "Close = close", "Volume = volume"', "date AS Day, close AS Close, volume AS Volume"],
};

/** Both give the same columns in the same order. The order of rows is not compared. */
const QUERIES: Readonly<Record<string, readonly [script: string, sql: string]>> = {
  "rollup of weather": [
    'weather.update("Year = year(Day)").rollup([AggSum("Rain"), AggAvg("Mean = High"), AggMed("Middle = High"), AggStd("Spread = High"), AggCount("N")], "Place", "Year", "Kind").snapshot()',
    "SELECT 4 - bit_count(grouping(Place, year(Day), Kind)), Place, year(Day), Kind, sum(Rain), avg(High), median(High), stddev(High), count(*) FROM weather GROUP BY ROLLUP (Place, year(Day), Kind)",
  ],
  "rollup of bird strikes, with nulls": [
    'strikes.rollup([AggMin("Least = Speed"), AggMed("Middle = Speed"), AggCountDistinct("Speeds = Speed")], "State", "Phase").snapshot().update("Speeds = isNull(Speeds) ? 0 : Speeds")',
    "SELECT 3 - bit_count(grouping(State, Phase)), State, Phase, min(Speed), median(Speed), count(DISTINCT Speed) FROM strikes GROUP BY ROLLUP (State, Phase)",
  ],
  "pivot of weather": [
    'weather.update("Month = monthOfYear(Day)").pivot({ rows: ["Place", "Month"], columns: "Kind", values: AggAvg("High"), totals: false }).snapshot().dropColumns("__DEPTH__")',
    "PIVOT (SELECT Place, month(Day) AS Month, Kind, High FROM weather) ON Kind USING avg(High) GROUP BY Place, Month",
  ],
  "pivot of bird strikes, with totals": [
    'strikes.pivot({ rows: "State", columns: "Size", values: AggMed("Speed") }).snapshot().dropColumns("__DEPTH__")',
    "SELECT State, median(Speed) FILTER (Size = 'Large'), median(Speed) FILTER (Size = 'Medium'), median(Speed) FILTER (Size = 'Small'), median(Speed) FROM strikes GROUP BY ROLLUP (State)",
  ],
  "keyedTranspose and columnsToRows": [
    'columnsToRows(keyedTranspose(strikes, AggMax("Speed"), "Phase", "Size"), "Size", "Speed", "Small", "Medium", "Large").where("!isNull(Speed)")',
    "UNPIVOT (PIVOT (SELECT Phase, Size, Speed FROM strikes) ON Size USING max(Speed)) ON Small, Medium, Large",
  ],
  "lag, lead, row number and rank": [
    'weather.updateBy([Lag("A = High"), Lead(7, "B = Kind"), RowNumber("C"), Rank("D = High"), RankDescending("E = Rain")], "Place").view("Place", "A", "B", "C", "D", "E")',
    "SELECT Place, lag(High) OVER w, lead(Kind, 7) OVER w, row_number() OVER w, rank() OVER (PARTITION BY Place ORDER BY High), rank() OVER (PARTITION BY Place ORDER BY Rain DESC) FROM weather WINDOW w AS (PARTITION BY Place ORDER BY Day)",
  ],
  "resample by day, filled": [
    'prices.resample("Day", "P1D", [AggLast("Close"), AggSum("Volume")], { fill: { Close: "previous", Volume: 0 } }).update("Day = `` + Day")',
    "SELECT Day::TEXT, last_value(Close IGNORE NULLS) OVER (ORDER BY Day), coalesce(Volume, 0) FROM (SELECT unnest(generate_series(min(Day), max(Day), INTERVAL 1 DAY))::DATE AS Day FROM prices) LEFT JOIN prices USING (Day)",
  ],
  "resample by quarter": [
    'weather.resample("Day", "P3M", AggSum("Rain"), { by: "Place" }).update("Day = `` + Day")',
    "SELECT Place, date_trunc('quarter', Day)::DATE::TEXT, sum(Rain) FROM weather GROUP BY ALL",
  ],
};

/** Sums of doubles differ in their last digits. */
function linesOf(rows: readonly Row[]): string[] {
  const cellOf = (cell: unknown): unknown =>
    typeof cell === "number" || typeof cell === "bigint" ? Number((Number(cell) * Math.PI).toPrecision(9)) : cell;
  return rows.map((row) => JSON.stringify(row.map(cellOf))).sort();
}

/** The rows of each query. One that differs throws. */
export async function checkAgreement(): Promise<Record<string, number>> {
  const [{ database, connection }, runtime] = await Promise.all([connect(), createRuntime({ clock: "manual" })]);
  await runtime.run(
    "const read = (text) => readCsv(new TextEncoder().encode(text)); const keep = (text) => (given = text);",
  );
  for (const [name, [text, script, sql]] of Object.entries(TABLES)) {
    await database.registerFileText(`${name}.csv`, text);
    await connection.query(`CREATE TABLE ${name} AS SELECT ${sql} FROM read_csv('${name}.csv')`);
    runtime.get<(text: string) => void>("keep")(text);
    await runtime.run(`${name} = (await read(given)).view(${script});`);
  }
  const counts: Record<string, number> = {};
  for (const [name, [script, sql]] of Object.entries(QUERIES)) {
    await runtime.run(`rows = ${script}.toRows().map(Object.values);`);
    await connection.query(`CREATE OR REPLACE TABLE result AS ${sql}`);
    const described = (await connection.query("DESCRIBE result")).toArray();
    const cells = described.map(
      ({ column_type: type }, at) => `#${at + 1}${type === "VARCHAR" ? "" : "::DOUBLE"} AS c${at}`,
    );
    const theirs = linesOf(
      (await connection.query(`SELECT ${cells} FROM result`)).toArray().map((row) => row.toArray()),
    );
    const ours = linesOf(runtime.get("rows"));
    const wrong = Array.from({ length: Math.max(ours.length, theirs.length) }, (_, at) => at).find(
      (at) => ours[at] !== theirs[at],
    );
    if (wrong !== undefined)
      throw new Error(
        `The ${name} has ${ours[wrong]} of ${ours.length} rows, where DuckDB has ${theirs[wrong]} of ${theirs.length}.`,
      );
    counts[name] = ours.length;
  }
  return counts;
}
