import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createScriptRig } from "./testing/script-rig.ts";

const FOLDER = new URL("../../public/examples/", import.meta.url);

/** For each example: the tables that are still changing after six seconds, and all that it may print. */
const EXAMPLES = {
  aggregations: [["byRoute", "byTime", "slowest"], /^$/],
  "blink-and-ring": [["recent", "totals"], /^$/],
  filters: [["laps", "quick"], /^$/],
  formatting: [["racks"], /^$/],
  "input-tables": [["noise"], /^The hall's limit is now 50\.$/],
  joins: [["billed", "board"], /^$/],
  "partitioned-tables": [["longest", "latest"], /^$/],
  "order-book": [["book"], /^$/],
  "sensor-history": [["latest"], /^$/],
  "stored-form": [["waiting"], /^$/],
  replay: [["climb"], /^$/],
  "update-by": [["readings"], /^$/],
  "execution-contexts": [["standard", "discounted"], /^The execution context "off-peak" does not allow reverse\..*$/],
  "generated-tables": [["outlook", "smoothed"], /^The service is busy\.(\nThe service is busy\.)*$/],
  listeners: [["boilers", "jumps"], /^(Boiler \d jumped to [\d.]+ bar\.\n?)+$/],
  liveness: [["sixes"], /^counts will be released.*\ncounts was released.*\n\w+ sixes so far\.$/],
  snapshots: [["sampled", "lastHeard", "history"], /^$/],
  "time-tables": [["seconds", "tide", "rolls"], /^$/],
};

test.each(Object.entries(EXAMPLES))("%s ticks without an error", async (name, [tables, output]) => {
  const rig = await createScriptRig();
  const contents = () => tables.map((table) => JSON.stringify(rig.get(table).toRows()));
  await rig.runFor("PT6S", readFileSync(new URL(`${name}.tickpad`, FOLDER), "utf8"));
  const before = contents();
  await rig.advance("PT4S");
  const after = contents();
  expect(tables.filter((_, index) => after[index] === before[index])).toEqual([]);
  expect(rig.lines.join("\n")).toMatch(output);
});
