import { expect, test } from "vitest";

const PRELUDE = `
import datetime, math
from typing import Optional, Sequence
from deephaven import dtypes as dht, empty_table
from deephaven.time import to_j_instant, to_j_period
base = empty_table(3).update([
    "I = i == 1 ? NULL_INT : i", "D = i * 1.0", "S = i == 1 ? null : \`s\` + i", "B = i == 1 ? null : i == 0",
    "T = i == 1 ? null : '2024-01-01T00:00:00Z' + i * SECOND", "C = 'x'"])
`;

/** Some Python, a formula, and the type and values that it gives. */
const CASES = [
  ["def f(x) -> int: return 2**60 + x", "f(i)", "long", [2n ** 60n, 2n ** 60n + 1n, 2n ** 60n + 2n]],
  ["def f(x: float) -> str: return repr(x)", "f(D)", "String", ["0.0", "1.0", "2.0"]],
  ["def f(x: int) -> float: return x", "f(I)", "double", [0, -(2 ** 31), 2]],
  ["def f(x: Optional[int]) -> Optional[dht.int32]: return x", "f(I)", "int", [0, null, 2]],
  ["def f(s: str | None) -> 'str | None': return s and s + chr(1)", "f(S)", "String", ["s0\x01", null, "s2\x01"]],
  ["def f(s) -> str: return s and s + '😀'", "f(S)", "String", ["s0😀", null, "s2😀"]],
  ["def f(b: bool) -> bool: return b", "f(B)", "boolean", [true, null, false]],
  ["def f(c) -> int: return c", "f(C)", "long", [120, 120, 120]],
  ["def f(t: datetime.datetime) -> datetime.datetime: return t", "f(T) == T", "boolean", [true, true, true]],
  ["def f(t) -> str: return t and str(t.plusSeconds(1))[-3:]", "f(T)", "String", ["01Z", null, "03Z"]],
  ["def f(n) -> list[float]: return [n, None]", "f(i)", "double[]", [0, 1, 2].map((n) => [n, null])],
  ["def f(v: Sequence[float]) -> float: return sum(v)", "f(D_) + D", "double", [3, 4, 5]],
  ["def f(a, b=10, *c: int) -> int: return a + b + sum(c)", "f(i) + f(1, 2, 3, i)", "long", [16, 18, 20]],
  ["ticket = iter(range(9))\ndef f() -> int: return next(ticket)", "f()", "long", [0, 1, 2]],
  [
    "seen = []\ndef parse(s) -> int: return seen.append(s) or len(seen)",
    "parse(isNull(S) ? S : S.trim().substring(0, 1))",
    "long",
    [1, 2, 3],
  ],
  ["f = lambda x: x * 2 or None", "(int) f(i)", "int", [null, 2, 4]],
  [
    "class P:\n  def __init__(s, n): s.n = n\n  def twice(s): return 2 * s.n",
    "(long) P(i).twice() + (long) P(1).n",
    "long",
    [1, 3, 5],
  ],
  ["", "(double) math.hypot(3, 4) + (int) math.pi", "double", [8, 8, 8]],
  [
    "import enum\nclass E(str, enum.Enum): A = 's2'\ne, es = E.A, [E.A]",
    "S == e && es.contains(S)",
    "boolean",
    [false, false, true],
  ],
  [
    "def f(d: datetime.date, by: datetime.timedelta) -> str: return f'{d + by:%a}'",
    "f('2024-01-02', 'PT24H')",
    "String",
    ["Wed", "Wed", "Wed"],
  ],
  ["rate = 2.0", "i * rate", "double", [0, 2, 4]],
  ["big = 2**40", "big", "long", [2 ** 40, 2 ** 40, 2 ** 40]],
  ["xs = [1.0, 2.0, 4.0]", "xs[i] + xs.size()", "double", [4, 5, 7]],
  ["d = {'s0': 1.5, 's2': 2}", "(double) d.get(S)", "double", [1.5, null, 2]],
  ["pair = (7, 8, 9)", "(int) pair[i]", "int", [7, 8, 9]],
  ["a = dht.array(dht.long, [5, None, 6])", "a[i]", "long", [5, null, 6]],
  ["span = to_j_period('P0D')", "span.getDays()", "int", [0, 0, 0]],
];

export function checkFormulas({ python, get, advance, lines, failureOf }) {
  test.each(CASES)("%s in %s", async (source, formula, type, values) => {
    await python(`${PRELUDE}${source}\nt = base.select("Y = ${formula}")`);
    expect([get("t").columns[0].type, get("t").toColumns().Y]).toEqual([type, values]);
  });

  test.each([
    ["def f(x: float) -> float: return x", "f(i)", /x of f is hinted as float, but is given int/],
    ["def f(x, y) -> int: return 1", "f(i)", /f\(x, y\) cannot take 1 argument: missing .* 'y'/],
    ["def f(x) -> int: return 0.5", "f(i)", /f failed: TypeError: 0.5 \(float\) does not fit the type long/],
    ["def f(x) -> str: return x", "f(i)", /0 \(int\) does not fit the type String/],
    ["def f(x) -> bool: return x + 1", "f(i)", /does not fit the type boolean/],
    ["", "math.sqroot(D)", /module 'math' has no attribute 'sqroot'/],
    ["", "math.__loader__", /cannot use "__loader__"/],
    ["when = datetime.datetime.now()", "(Instant) when", /PyObject as an instant. Convert it first/],
    ["", "S == None", /A formula has null/],
    ["", "D ** 2", /Write pow/],
    ["", "I // 2", /To divide to a whole number/],
    ["", "S.upper()", /Write toUpperCase/],
    ["", "str(I)", /To make text/],
    ["", "len(S)", /The length of text is S.length/],
    ["def f(d: str) -> str: return d", "f('2024-01-02')", /is given LocalDate. Hint it as datetime.date/],
    ["def f(d) -> int: return d.year", "f('2024-01-02')", /use deephaven.time.to_date/],
    ["", "chr(i)", /Unknown function "chr"/],
  ])("%s in %s is refused", async (source, formula, message) => {
    expect((await failureOf(`${PRELUDE}${source}\nbase.select("Y = ${formula}")`)).message).toMatch(message);
  });

  test("a formula sees the caller's locals over the globals, as they are at the call", async () => {
    await python(`
      from deephaven import agg, empty_table, time_table
      n, wanted = 1, {2, 3}
      def local(n):
          def half(x) -> float: return x / n
          t = time_table("PT1S").view(["A = n", "H = half(i + 1)"]).head(1)
          return t, empty_table(9).update("X = i").agg_by(agg.count_where("Over", "X > n"))
      ticking, counted = local(4)
      each = [next(empty_table(1).update("X = q + n").iter_tuple()).X for q in (10, 20)]
      among = empty_table(5).update("X = i").where("X in wanted").size
      n = 2`);
    await advance(0);
    expect([get("ticking").toRows(), get("counted").toRows(), get("each"), get("among")]).toEqual([
      [{ A: 4, H: 0.25 }],
      [{ Over: 4 }],
      [11, 21],
      2,
    ]);
  });

  test("a null that a function would take for a number is told of, once", async () => {
    await python(`${PRELUDE}
from deephaven.constants import NULL_INT
def careless(n: int) -> int: return n + 1
def optional(n: int | None) -> int: return 0
def checking(n) -> bool: return n == NULL_INT
base.update(["A = optional(I)", "K = checking(I)", "W = careless(i)"])
empty_table(9000).update(["I = NULL_INT", "A = careless(I)"])`);
    expect(lines.map((line) => line.split("\n")[0])).toEqual([
      expect.stringMatching(/^Line \d+: A null has reached careless as the number -2147483648\. .* n: int \| None\.$/),
    ]);
  });

  test("a context with frozen variables has those alone", async () => {
    await python(`
      from deephaven import empty_table
      from deephaven.execution_context import make_user_exec_ctx
      def frozen(rate):
          return make_user_exec_ctx("rate")
      context, rate, other = frozen(2.0), 5, 6
      @context
      def make(formula): return empty_table(1).update(formula)
      inside, outside = make("X = rate"), empty_table(1).update("X = rate")`);
    expect([get("inside").columns, get("outside").toRows()]).toEqual([[{ name: "X", type: "double" }], [{ X: 5 }]]);
    expect((await failureOf('make("X = other")')).message).toMatch(/has only the names that it was given/);
  });

  test("a function is entered once for each batch, and called once for each row", async () => {
    await python(`
      from deephaven import empty_table
      from tickpad._runtime import formulas
      sizes, original, rows = [], formulas.call_batch, []
      formulas.call_batch = lambda call, kind, count, packed: sizes.append(count) or original(call, kind, count, packed)
      def note(n: int) -> int: return rows.append(n) or n
      empty_table(10000).update("X = note(i)")
      formulas.call_batch = original
      assert rows == list(range(10000))`);
    expect(get("sizes")).toEqual([4096, 4096, 1808]);
  });
}
