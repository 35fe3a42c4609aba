import { expect } from "vitest";
import { FormulaError } from "../formula/formula-error.ts";
import { createAwkwardTable } from "../formula/testing/random-formulas.ts";
import { quickFilterCondition } from "../models/query/quick-filter.ts";
import { fuzz } from "../operators/testing/fuzz.ts";
import { createRig } from "../operators/testing/rig.ts";
import { createTimeTexts } from "../time/testing/time-texts.ts";
import { formatAppUrl, parseAppUrl, resolveDestination } from "./app-url.ts";
import { matchRoute } from "./route-matcher.ts";

const PARTS = ["a", "b", "", ".", "..", "-", "%20", "%2F", "100%", "%ff", "é", "__proto__"];
const PARAMS = ["{x}", "{y?}", "{z?}", "{__proto__}", "*"];
const URL_TOKENS = [..."/?#%&=+{}*:\\ ", "/a", "/{a?}", "//", "/..", "https://", "javascript:"];

const pathFrom = ({ pick, below }, parts) => `/${Array.from({ length: below(5) }, () => pick(parts)).join("/")}`;

fuzz("a route", 1000, () => ({
  tokens: URL_TOKENS,
  generate: (random, damage) => ({
    routes: [1, 2].map(() => ({ pattern: damage(pathFrom(random, ["a", "b", "%20", ...PARAMS])) })),
    path: damage(pathFrom(random, PARTS)),
  }),
  parse: ({ routes, path }) => {
    const { route, params = {} } = matchRoute(routes, path) ?? {};
    for (const [name, value] of Object.entries(params)) {
      expect(route.pattern).toContain(name);
      expect(value).toBeTypeOf("string");
    }
  },
  isRefusal: ({ message }) => /^(The|A) route pattern/.test(message),
}));

fuzz("an app's URL", 1000, () => ({
  tokens: URL_TOKENS,
  generate: (random, damage) => ({
    path: damage(random.pick(["", "", "", "data:", "ws:/"]) + pathFrom(random, [...PARTS, "?a=1", "#top"])),
    queryParams: random.pick([undefined, damage("a=1&b=é"), { [damage("key")]: [damage("a b")] }]),
    fragment: random.pick([undefined, damage("#top")]),
  }),
  parse: (destination) => {
    const url = resolveDestination(parseAppUrl("/here?a=1"), destination);
    // It stays inside the app, and the address bar has nothing left to encode.
    expect(formatAppUrl(url)).toMatch(/^\/(?!\/)[!-~]*$/);
    expect(parseAppUrl(formatAppUrl(url))).toEqual(url);
  },
  isRefusal: ({ message }) => /is no path of this app|^A path must be/.test(message),
}));

const OPERANDS = [
  "5",
  "-007",
  "1,000.5",
  "1e39",
  ".5",
  "NaN",
  "null",
  "true",
  "a*",
  "*b",
  '"a\\"&&"',
  "`",
  "\\",
  "x` || `",
];

fuzz("a quick filter", 600, async () => {
  const { engine, livenessScope, ...rig } = await createRig();
  const table = createAwkwardTable(rig);
  return {
    engine,
    tokens: [..."=<>!~*\"'`\\,.0 ", "&&", "||"],
    generate: (random, damage) => {
      const { pick, chance } = random;
      const column = pick(table.columns);
      const times = createTimeTexts(random);
      const operand = () => (column.type in times ? times[pick([column.type, "LocalDate"])]() : pick(OPERANDS));
      const term = () => pick(["", "", "=", "!", "!=", ">", "<=", "~", "!~"]) + operand();
      return { column, text: damage(chance(0.7) ? term() : `${term()} ${pick(["&&", "||"])} ${term()}`) };
    },
    parse: ({ column, text }) => livenessScope(() => table.where(quickFilterCondition(column, text, "ET")).size),
    // Whatever was typed stays inside a literal, so the formula can only be too large or hold a time that is none.
    isRefusal: (error) =>
      (error instanceof FormulaError
        ? /^A (formula|time) can|nor a time|^A period holds|^The operator|cannot be compared/
        : /^The quick filter/
      ).test(error.message),
  };
});
