import { expect, test } from "vitest";
import { createRandom } from "../../operators/testing/random.ts";
import { CHECKED_KERNELS, createRig } from "../../operators/testing/rig.ts";
import { testErrors, testValues } from "../testing/function-cases.ts";

const KEYS = ["a", "b", "é", "a b", 'q"', "", "😀"];
const STRINGS = ["", "plain", 'a"b\\c', "line\nbreak", "é😀", "]},", "\ud800", "long ".repeat(300)];

function randomValue(random, depth) {
  const several = (make) => Array.from({ length: random.below(5) }, make);
  const kind = depth === 0 ? 2 + random.below(2) : random.below(depth > 2 ? 2 : 4);
  if (kind === 0) return random.pick([null, true, false, ...STRINGS]);
  if (kind === 1)
    return random.pick([random.below(2000) - 1000, (random.fraction() - 0.5) * 10 ** (random.below(60) - 30)]);
  if (kind === 2) return several(() => randomValue(random, depth + 1));
  return Object.fromEntries(several(() => [random.pick(KEYS), randomValue(random, depth + 1)]));
}

function randomText(random) {
  const text = JSON.stringify(randomValue(random, 0), null, random.pick([0, 0, 1, "\t"]));
  return random.chance(0.3) ? ` ${text.replaceAll("é", "\\u00e9")}\r\n` : text;
}

function follow(value, step) {
  if (typeof step === "number") return Array.isArray(value) ? value.at(step) : undefined;
  return value?.constructor === Object ? value[step] : undefined;
}

test("values agree with JSON.parse, with a different path in each row", async () => {
  const random = createRandom(1);
  const rows = Array.from({ length: 6000 }, () => {
    const Text = randomText(random);
    let value = JSON.parse(Text);
    let Path = "$";
    for (let left = random.below(4); left > 0; left--) {
      const keys = value?.constructor === Object && random.chance(0.8) ? Object.keys(value) : [];
      const step = keys.length > 0 ? random.pick(keys) : random.pick([0, 1, -1, -3, "a"]);
      Path += /^[abé]$/.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
      value = follow(value, step);
    }
    return { Text, Path, value: value ?? null };
  });
  const { newTable } = await createRig({}, 1, CHECKED_KERNELS);
  const pick = (name, chosen) =>
    newTable(chosen.map(({ Text, Path }) => ({ Text, Path })))
      .view(`R = ${name}(Text, Path)`)
      .toColumns().R;
  const texts = pick("jsonString", rows);
  const reread = texts.map((text, row) => (typeof rows[row].value === "string" ? text : JSON.parse(text)));
  expect(reread).toEqual(rows.map(({ value }) => value));
  const fits = {
    jsonDouble: (value) => typeof value === "number",
    jsonLong: Number.isSafeInteger,
    jsonBoolean: (value) => typeof value === "boolean",
  };
  for (const [name, isFit] of Object.entries(fits)) {
    const chosen = rows.filter(({ value }) => value === null || isFit(value));
    expect(chosen.filter(({ value }) => value !== null).length).toBeGreaterThan(20);
    expect(pick(name, chosen)).toEqual(chosen.map(({ value }) => value));
  }
});

test("spoilt text is refused exactly where JSON.parse refuses it", async () => {
  const random = createRandom(2);
  const texts = Array.from({ length: 4000 }, () => {
    const text = randomText(random);
    const at = random.below(text.length + 1);
    return (
      text.slice(0, at) + random.pick(["", ...'",:[]{}\\0-.e \n\0é']) + text.slice(at + random.pick([0, 1, 1, 1e6]))
    );
  });
  const parses = (text) => {
    try {
      return JSON.parse(text) !== undefined;
    } catch {
      return false;
    }
  };
  const table = (await createRig({}, 1, CHECKED_KERNELS)).newTable({ Text: texts });
  const { Is } = table.view("Is = isJson(Text)", "R = Is ? jsonString(Text, `[-1].a`) : null").toColumns();
  expect(texts.filter((text, row) => Is[row] !== parses(text))).toEqual([]);
  for (const row of texts.flatMap((text, at) => (at < 100 && !parses(text) ? at : []))) {
    expect(() => table.slice(row, row + 1).update("R = jsonLong(Text, `missing`)")).toThrow("is not JSON");
  }
});

testValues([
  ['jsonLong(`{"a": 9223372036854775807}`, `a`)', "long", 2n ** 63n - 1n],
  ['jsonLong(`{"a": 1, "a": "2"}`, `.a`)', "long", 2],
  ["jsonLong(`[1.0e3]`, `[0]`)", "long", 1000],
  ["jsonDouble(` NaN `, `$`)", "double", Number.NaN],
  ['jsonString(`{"$a": {"x.y": 1.50}}`, `$a[\'x.y\']`)', "String", "1.50"],
  ['jsonLong(jsonString(`{"a": "[7]"}`, `a`), `[0]`)', "long", 7],
  ["jsonBoolean((String) null, `a`)", "boolean", null],
  ["jsonString(`{}`, (String) null)", "String", null],
  ["isJson((String) null)", "boolean", false],
]);

testErrors([
  ['jsonLong(`{"a": 1, oops}`, `a`)', '"oops}" is unexpected at character 10'],
  ["jsonLong(`1 2`, `$`)", '"2" is unexpected at character 3'],
  ["jsonLong(`[1`, `$`)", "it ends too early"],
  ["jsonLong(``, `$`)", "it is empty"],
  ["jsonLong(`[`.repeat(101), `$`)", "nested more than 100 deep at character 101"],
  ["jsonLong(`[1.5]`, `[0]`)", 'The JSON value at "[0]" is 1.5, which is not a long.'],
  ["jsonLong(`9007199254740991.4`, `$`)", "is not a long"],
  ["jsonLong(`9223372036854775808`, `$`)", "is not a long"],
  ["jsonDouble(`[[]]`, `[0]`)", "is [], which is not a double"],
  ["jsonBoolean(`1`, `$`)", "is not a boolean"],
  ["jsonString(`{}`, `a[*]`)", "is not a JSON path: at character 2"],
]);

test("a script's own function of such a name wins, and its arguments keep their types", async () => {
  const { emptyTable } = await createRig({ jsonString: (_, day) => day.dayOfWeek });
  expect(emptyTable(1).view("R = (int) jsonString(`{}`, '2024-07-04')").toColumns().R).toEqual([4]);
});
