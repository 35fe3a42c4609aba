import { expect, test } from "vitest";
import { expectRows, ROUNDS } from "../../operators/testing/property.ts";
import { createRandom } from "../../operators/testing/random.ts";
import { CHECKED_KERNELS, createRig } from "../../operators/testing/rig.ts";
import { oneRow } from "../testing/one-row.ts";
import { PLAIN_LETTERS, randomPattern, randomText } from "../testing/random-texts.ts";

const LETTERS = [...PLAIN_LETTERS, ..."éÉſ😀\r\u2028", "\ud83d"];
const FORMULAS = [
  "Whole = S.matches(P)",
  "All = S.replaceAll(P, By)",
  "First = S.replaceFirst(P, By)",
  "Pieces = S.split(P, Limit)",
];

function split(text, regex, limit) {
  const matches = [...text.matchAll(regex)].filter((match) => match.index + match[0].length > 0);
  const cuts = limit > 0 ? matches.slice(0, limit - 1) : matches;
  const starts = [0, ...cuts.map((cut) => cut.index + cut[0].length)];
  const pieces = starts.map((start, index) => text.slice(start, cuts[index]?.index));
  while (limit === 0 && cuts.length > 0 && pieces.at(-1) === "") pieces.pop();
  return pieces;
}

/** Rows for one pattern, with JavaScript's answers. The replacement shows every group. */
function casesOf(source, flags, texts) {
  const [every, first] = ["gu", "u"].map((more) => new RegExp(source, flags + more));
  const whole = new RegExp(`(?:${source})(?![^])`, `${flags}uy`);
  const groups = Array.from(new RegExp(`${source}|`, "u").exec(""), (_, group) => `$${group}`);
  const By = `<${groups.join(":")}>`;
  const by = By.replace("$0", "$$&");
  return texts.map((S, index) => {
    const Limit = (index % 5) - 1;
    whole.lastIndex = 0;
    const answers = { Whole: whole.test(S), All: S.replace(every, by), First: S.replace(first, by) };
    return { S, P: flags ? `(?${flags})${source}` : source, By, Limit, ...answers, Pieces: split(S, every, Limit) };
  });
}

function expectCases({ newTable }, cases) {
  const inputs = cases.map(({ S, P, By, Limit }) => ({ S, P, By, Limit }));
  const table = newTable(inputs, { types: { Limit: "int" } });
  expectRows(table.update(FORMULAS).toRows(), cases, "regular expressions");
}

test.each(Array.from({ length: 3 * ROUNDS }, (_, index) => index + 1))(
  "random patterns give what JavaScript gives, with seed %i",
  async (seed) => {
    const random = createRandom(seed);
    const cases = Array.from({ length: 100 }, () => {
      const texts = Array.from({ length: 20 }, (_, index) => randomText(random, index % 2 ? LETTERS : [..."aab"], 6));
      return casesOf(randomPattern(random), random.pick(["", "", "i", "m", "s", "ims"]), texts);
    });
    expectCases(await createRig({}, seed, seed % 3 === 0 ? CHECKED_KERNELS : undefined), cases.flat());
  },
);

test("an optional turn that takes nothing is refused, and the next choice is tried", async () => {
  const patterns = [
    "(|a)?",
    "(a*?)*",
    "(a??){0,2}",
    "(|a)+",
    "(a*|b)*",
    "((a*?)*b*?)*",
    "(a*)?b",
    "(\\b|a)*",
    "(a*){2,}",
  ];
  const texts = ["", "a", "aa", "ab", "aabab", "ba b"];
  expectCases(
    await createRig(),
    patterns.flatMap((pattern) => casesOf(pattern, "", texts)),
  );
});

test("patterns that look around or back share a batch with those that do not", async () => {
  const patterns = ["(?=a)\\w", "a+", "(?<!a)b", "(a|b)\\1", "\\B", "(?<é>a)b"];
  const cases = patterns.flatMap((pattern) => casesOf(pattern, "", ["", "aa", "abba", "b ab"]));
  expectCases(
    await createRig(),
    cases.toSorted((a, b) => a.S.localeCompare(b.S)),
  );
});

test("a pattern with more states than the automaton holds is right in every batch", async () => {
  const random = createRandom(1);
  const S = Array.from({ length: 9000 }, () => randomText(random, [..."aaabbbé"], 30));
  const { newTable } = await createRig();
  const { R } = newTable({ S }).view("R = S.matches(`.*a.{11}`)").toColumns();
  expect([...R]).toEqual(S.map((text) => text.at(-12) === "a"));
});

test("more different characters than the kernels remember are each looked up", async () => {
  const text = String.fromCodePoint(...Array.from({ length: 6000 }, (_, index) => 0x80 + index));
  expectCases(await createRig(), casesOf("\\p{Lu}+|(\\p{Ll})", "", [text, text.toUpperCase()]));
});

test.each(["(a+)+b", "(a|aa)*b", "(a*)*b", "(a*?)*?b", "(.*){12}b", "(\\w+\\b ?|a)*b", "a*a*a*a*a*b"])(
  "%s finishes on a long text that nearly matches",
  async (pattern) => {
    const { newTable } = await createRig({ pattern });
    const table = newTable({ S: ["a".repeat(50_000)] });
    const formulas = ["M = S.matches(pattern)", "R = S.replaceAll(pattern, ``) == S", "N = S.split(pattern).length"];
    expect(table.view(formulas).toRows()).toEqual([{ M: false, R: true, N: 1 }]);
  },
);

test("a batch of long texts is split without holding all their pieces at once", async () => {
  const { emptyTable, engine } = await createRig({ text: "a,".repeat(2000) });
  const { memory } = engine.wasm.kernels;
  const before = memory.buffer.byteLength;
  const { P } = emptyTable(500).update("N = i % 2", "P = text.split(`,`, -N)").view("P").head(2).toColumns();
  expect(P).toEqual([new Array(2000).fill("a"), [...new Array(2000).fill("a"), ""]]);
  expect(memory.buffer.byteLength - before).toBeLessThan(8 * 2 ** 20);
});

const { gives, fails } = oneRow();

gives([
  ["S.replaceAll(`z`, `$1`)", "String", "Hello, World!"],
  ['S.replaceFirst("\\\\Q, \\\\E(\\\\p{Upper})", "$11$0")', "String", "HelloW1, World!"],
  ['"a\\r\\nb\\n".split("\\\\R")', "String[]", ["a", "b"]],
  ['"a\\n".replaceAll("\\\\Z", "!")', "String", "a!\n!"],
  ["`a/b`.split('/')", "String[]", ["a", "b"]],
  ["`ab`.repeat(15000).matches(`(?:ab){15000}`)", "boolean", true],
]);

fails([
  ["S.matches(S + `(`)", '"Hello, World!(" cannot be used as a regular expression: Unterminated group.'],
  ["S.replaceFirst(`l`, S + `$`)", "$ in the replacement names no group."],
  ["S.split(Z)", "An argument of this method is null."],
]);
