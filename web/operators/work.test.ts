import { expect, test } from "vitest";
import { flatWork, workGrowth } from "./testing/work.ts";

test("the counter sees a cycle that touches every row", async () => {
  const query = (t) => t.snapshotWhen(t.tail(1).view("Stamp = Id"));
  expect(await workGrowth({ query, appendOnly: true })).toBeGreaterThan(10);
});

flatWork("update and view", { query: (t) => t.update("Y = X * N").view("Z = Y + 1") });
flatWork("where", { query: (t) => t.where("X > 0.5") });
flatWork("a sort followed by head", { query: (t) => t.sort("X").head(100) });
flatWork("tail", { query: (t) => t.tail(5000) });
flatWork("merge", { inputs: 2, query: (a, b, { merge }) => merge(a, b) });
flatWork("lastBy", { query: (t) => t.lastBy("Sym") });
flatWork("sumBy", { query: (t) => t.view("Key", "X").sumBy("Key") });
