import { test } from "vitest";
import { expectModels, testErrors, testValues } from "../testing/function-cases.ts";

const PARTS = [
  "a",
  "b",
  ",",
  ",,",
  ".",
  "é",
  "e\u0301",
  "Ångström",
  "Việt",
  "ά",
  "й",
  "😀",
  " long enough for a lane ",
];

test("pieces and accents agree with JavaScript's strings", () =>
  expectModels({
    types: { S: "String", Gap: "String", N: "int" },
    makeRow: ({ chance, pick, below }) => ({
      S: chance(0.05) ? null : Array.from({ length: below(9) }, () => pick(PARTS)).join(""),
      Gap: pick([",", ",,", ".", "😀", null]),
      N: chance(0.05) ? null : below(9) - 4,
    }),
    models: {
      "pieceAt(S, Gap, N)": ({ S, Gap, N }) => ([S, Gap, N].includes(null) ? null : (S.split(Gap).at(N) ?? null)),
      "pieceAt(S + `,z`, ',', 1)": ({ S }) => `${S},z`.split(",")[1],
      "stripAccents(S)": ({ S }) => S?.normalize("NFD").replace(/\p{M}/gu, "") ?? null,
    },
  }));

testValues([["stripAccents(`øß≠한が`)", "String", "øß≠한が"]]);

testErrors([["pieceAt(`a`, ``, 0)", "cannot be split at an empty separator"]]);
