import { expect, test } from "vitest";
import { compareValues } from "../testing/model.ts";
import { property } from "../testing/property.ts";
import { createRig } from "../testing/rig.ts";
import { flatWork } from "../testing/work.ts";

const at = (rows, index, name) => rows[index]?.[name] ?? null;

property("update with constant offsets", {
  query: (t) => t.update("A = Sym_[i - 1]", "B = N_[ii + 3]", "C = Key_[i]"),
  model: (rows) => rows.map((row, i) => ({ ...row, A: at(rows, i - 1, "Sym"), B: at(rows, i + 3, "N"), C: row.Key })),
});

const CHAINED = ["Key = Id + Key", "A = Key_[i + 1]", "B = A_[i - 3]", "C = B < A"];

for (const operation of ["update", "view"]) {
  property(`${operation} with offsets into columns of the same call`, {
    largest: 150,
    query: (t) => t[operation](CHAINED).view("A", "B", "C"),
    model: (rows) => {
      const sums = rows.map(({ Id, Key }) => (Key === null ? null : Id + Key));
      return sums.map((_, i) => {
        const [A, B] = [sums[i + 1] ?? null, i < 3 ? null : sums[i - 2]];
        return { A, B, C: compareValues(B, A) < 0 };
      });
    },
  });
}

property("where with constant offsets", {
  largest: 1500,
  query: (t) => t.where("Key_[i - 2] != Key", "N_[i + 1] > 0"),
  model: (rows) => rows.filter((row, i) => at(rows, i - 2, "Key") !== row.Key && at(rows, i + 1, "N") > 0),
});

test("looking back keeps a table append-only, and looking ahead does not", async () => {
  const source = (await createRig()).inputTable({ X: "int" });
  expect(() => source.update("Y = X_[i - 1]").update("I = i")).not.toThrow();
  expect(() => source.update("Y = X_[i + 1]").update("I = i")).toThrow(/rows can move/);
});

flatWork("a constant offset", { query: (t) => t.update("Y = X - X_[i - 1]").where("N_[i + 2] > N") });
