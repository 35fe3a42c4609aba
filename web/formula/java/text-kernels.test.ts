// The kernels that map, cut, read and write texts, against JavaScript.

import { expect, test } from "vitest";
import { expectRows } from "../../operators/testing/property.ts";
import { createRandom } from "../../operators/testing/random.ts";
import { createRig } from "../../operators/testing/rig.ts";
import { expectModels } from "../testing/function-cases.ts";
import { HARD_LETTERS, randomText } from "../testing/random-texts.ts";
import { foldCase, WHITESPACE } from "./strings.ts";

const stripStart = (text) => text.replace(new RegExp(`^(?:${WHITESPACE.source})+`, "u"), "");
const stripEnd = (text) => text.replace(new RegExp(`(?:${WHITESPACE.source})+$`, "u"), "");
const hashOf = (text) => text.split("").reduce((hash, unit) => (Math.imul(hash, 31) + unit.charCodeAt(0)) | 0, 0);

test("methods of hard texts, on both sides of the longest draft", () =>
  expectModels({
    rows: 1500,
    types: { S: "String", T: "String", N: "int" },
    makeRow: (random) => {
      const filling = random.chance(0.05) ? "aÉ".repeat(250 + random.below(10)) : "";
      const S = randomText(random, HARD_LETTERS, 9) + filling + randomText(random, HARD_LETTERS, 2);
      return { S, T: random.chance(0.2) ? S.toUpperCase() : randomText(random, HARD_LETTERS, 1), N: random.below(4) };
    },
    models: {
      "S.toUpperCase()": ({ S }) => S.toUpperCase(),
      "(S + T).toLowerCase()": ({ S, T }) => (S + T).toLowerCase(),
      "S.equalsIgnoreCase(T)": ({ S, T }) => foldCase(S) === foldCase(T),
      "S.compareToIgnoreCase(T) < 0": ({ S, T }) => foldCase(S) < foldCase(T),
      "S.strip()": ({ S }) => stripStart(stripEnd(S)),
      "S.stripLeading() + T.stripTrailing()": ({ S, T }) => stripStart(S) + stripEnd(T),
      "T.isBlank()": ({ T }) => stripStart(T) === "",
      "S.replace(T, `$&` + N)": ({ S, T, N }) => S.replaceAll(T, () => `$&${N}`),
      "S.repeat(N)": ({ S, N }) => S.repeat(N),
      "(S + N).hashCode()": ({ S, N }) => hashOf(S + N),
      "String.join(T, S.split(`a`, -1))": ({ S, T }) => S.split("a").join(T),
      "String.join(`-`, S, null, T.repeat(2))": ({ S, T }) => `${S}-null-${T}${T}`,
    },
  }));

test("every UTF-16 unit changes case as in JavaScript", async () => {
  const { newTable } = await createRig();
  const S = Array.from({ length: 0x10000 }, (_, unit) => `a${String.fromCharCode(unit)}`);
  const { U, L } = newTable({ S }).view("U = S.toUpperCase()", "L = S.toLowerCase()").toColumns();
  expect(S.filter((text, row) => U[row] !== text.toUpperCase() || L[row] !== text.toLowerCase())).toEqual([]);
});

test("numbers are read as JavaScript reads them", () => {
  const digits = (random, most) => random.below(10) + randomText(random, [..."0012345678999"], most - 1);
  const edges = [
    "4.9e-324",
    "2.4703282292062327e-324",
    "2.4703282292062328e-324",
    "9007199254740993",
    "1e23",
    "1e-999",
  ];
  const inRange = (text, bits) => (BigInt.asIntN(bits, -BigInt(text)) === -BigInt(text) ? BigInt(text) : undefined);
  return expectModels({
    types: { D: "String", L: "String" },
    makeRow: (random) => {
      const sign = random.pick(["", "-", "+"]);
      const exponent = random.pick(["", "", `e${random.below(40) - 30}`, `E${random.below(680) - 350}`]);
      const decimal = digits(random, 12) + random.pick(["", ".", `.${digits(random, 12)}`]) + exponent;
      return { D: sign + (random.chance(0.02) ? random.pick(edges) : decimal), L: sign + digits(random, 18) };
    },
    models: {
      "parseDouble(D)": ({ D }) => Number(D),
      "parseDouble(` ` + D + `d`)": ({ D }) => Number(D),
      "parseFloat(D)": ({ D }) => (Math.abs(D) < 3e38 ? Math.fround(D) : undefined),
      "parseLong(L)": ({ L }) => BigInt(L),
      "abs(parseLong(L)) <= MAX_INT ? parseInt(L) : 0": ({ L }) => inRange(L, 32),
    },
  });
});

test.each([
  ["parseByte", "127", "128", 127],
  ["parseShort", "-32767", "32768", -32767],
  ["parseInt", "2147483647", "-2147483649", 2 ** 31 - 1],
  ["parseLong", "9223372036854775807", "18446744073709551617", 2n ** 63n - 1n],
  ["parseDouble", "1e+2", "1e+", 100],
  ["parseDouble", "-.5", "-.", -0.5],
])("%s takes %s, and names %s as the first text that it does not", async (name, good, bad, R) => {
  const table = (await createRig()).newTable({ S: [good, bad, "x"] });
  expect(table.head(1).view(`R = ${name}(S)`).toRows()).toEqual([{ R }]);
  expect(() => table.view(`R = ${name}(S + \`\`)`)).toThrow(`"${bad}" is`);
});

test("dates and times are read as a column of their type reads them", async () => {
  const { below, chance, pick } = createRandom(1);
  const two = (limit) => String(below(limit)).padStart(2, "0");
  const rows = Array.from({ length: 3000 }, () => {
    const D = `${pick([1677, 1678, 1900, 1969, 2000, 2024, 2261, 2262])}-${two(14)}-${chance(0.5) ? two(33) : 28 + below(4)}`;
    const seconds = pick(["", `:${two(61)}`, `:${two(60)}.${"1234567891".slice(0, below(11))}`]);
    const zone = pick(["Z", "Z", `+${two(20)}:${two(61)}`, `-${two(20)}:30`, " UTC", "", "Z "]);
    return { D, T: `${D}T${two(25)}:${two(61)}${seconds}${zone}` };
  });
  const { newTable } = await createRig();
  const read = (text, type) => {
    try {
      return newTable({ X: [text] }, { types: { X: type } })
        .toRows()[0]
        .X.toString();
    } catch {
      return undefined;
    }
  };
  const table = newTable(rows, { types: { D: "String", T: "String" } });
  const parsed = table.update("A = parseLocalDateQuiet(D)", "B = parseInstantQuiet(T)").toRows();
  expectRows(
    parsed.map(({ D, T, A, B }) => ({ D, T, A: A?.toString(), B: B?.toString() })),
    rows.map(({ D, T }) => ({ D, T, A: read(D, "LocalDate"), B: read(T, "Instant") })),
    "times",
  );
  expect(parsed.filter(({ B }) => B !== null).length).toBeGreaterThan(300);
});

test("a constant format gives what the same format gives from a column, which JavaScript writes", async () => {
  const random = createRandom(1);
  const { below, chance, fraction, pick } = random;
  const doubles = [null, 0, -0, Number.NaN, Infinity, -Infinity, 0.5, 9.995, 999_999.5, 1e-320, 1e308, -1e-7, 1e22];
  const rows = Array.from({ length: 120 }, () => ({
    D: chance(0.4) ? pick(doubles) : (fraction() - 0.5) * 10 ** (below(40) - 20),
    F: pick([null, 0.1, -2.5, 1e10]),
    L: pick([null, 0n, 2n ** 63n - 1n, 1n - 2n ** 63n, 10n ** 18n, BigInt(below(2e6) - 1e6)]),
    B: pick([null, -127, 5]),
    S: chance(0.1) ? null : randomText(random, HARD_LETTERS, 8),
  }));
  const types = { D: "double", F: "float", L: "long", B: "byte", S: "String" };
  const table = (await createRig()).newTable(rows, { types });
  for (let turn = 0; turn < 150; turn++) {
    const [letter, name] = pick(["fD", "fD", "fD", "fF", "fL", "dL", "dB", "sS", "sD"]);
    const precision = letter === "f" ? pick(["", ".0", ".2", ".17", ".330"]) : "";
    const template = `%%<%${randomText(random, [..."-0,+"], 3)}${pick(["", 1, 9, 30, 600])}${precision}${letter}>%1$s%n`;
    const { A, Z } = table
      .update(`T = \`${template}\``)
      .view(`A = String.format(\`${template}\`, ${name})`, `Z = String.format(T, ${name})`)
      .toColumns();
    expect(A, template).toEqual(Z);
  }
});

test("a text may have thousands of parts", async () => {
  const row = (await createRig()).newTable({ S: ["a"] });
  const sum = (depth) => (depth === 0 ? "S" : `(${sum(depth - 1)} + ${sum(depth - 1)})`);
  const formulas = [
    `Joined = String.join(\`,\`, ${new Array(2100).fill("S")})`,
    `Formatted = String.format(\`${"%1$s%%".repeat(20_000)}\`, S)`,
    `Sum = ${sum(12)} + S`,
  ];
  expect(row.view(formulas).toRows()).toEqual([
    { Joined: new Array(2100).fill("a").join(), Formatted: "a%".repeat(20_000), Sum: "a".repeat(4097) },
  ]);
});

test("a text that is too long is refused at the call that makes it", async () => {
  const row = (await createRig()).newTable({ S: ["a"] });
  expect(() => row.view("R = S.repeat(MAX_INT).trim()")).toThrow(/at most.*\n {2}R = S.repeat.*\n {8}\^$/);
});
