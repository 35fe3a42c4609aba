import { expect, test } from "vitest";

/** Each calls `nap`, which can only work if every function on the way has a twin. */
const WAYS = [
  "result = nap(1)",
  "def outer(n=2, *, m=3):\n  def inner(): return nap(n * m)\n  return inner\nresult = outer()() - 5",
  "result = sum([nap(n) for n in (0, 1)])",
  "result = (lambda n: nap(n))(1)",
  "import functools\nresult = functools.partial(nap, n=1)()",
  "class A:\n  def get(self): return nap(1)\nclass B(A):\n  def __call__(self): return super().get()\nresult = B()()",
  "import functools\ndef logged(f):\n  @functools.wraps(f)\n  def w(*a): return f(*a) + 1\n  return w\n@logged\ndef g(): return nap(0)\nresult = g()",
  "from deephaven.liveness_scope import liveness_scope\n@liveness_scope\ndef g(): return nap(1)\nresult = g()",
  "def g():\n  nap(0)\n  return next(iter([]))\ntry: g()\nexcept StopIteration: result = 1",
  "def g():\n  global result\n  try: return nap(0)\n  finally: result = nap(1)\ng()",
  "result = int(f'{nap(1)}') if {1: nap}[1](1) else nap(5)",
  "result = sum(n for n in [nap(1)])",
  "result = (lambda: [n for n in [nap(1)]])()[0]",
  "def g():\n  def h(a=nap(0), *, b=nap(1)): return a + b\n  return h()\nresult = g()",
  "import types\nother = types.SimpleNamespace(post=nap)\ndef post(n): return other.post(n)\nresult = post(1)",
  "class A:\n  def __init__(self, f): self.count = f\nresult = A(nap).count(1)",
  "class A:\n  def __init__(self, n): self.n = nap(n)\nclass B(A):\n  def __init__(self): super().__init__(1)\nresult = B().n",
  "class A:\n  def __enter__(self): return nap(1)\n  def __exit__(self, *_): nap(0)\nwith A() as result: pass",
  "def bad(): yield next(iter([]))\ndef g(): return nap(0), list(bad())\ntry: g()\nexcept RuntimeError: result = 1",
];

export function checkBlocking({ python, get, advance, stats, lines, failureOf }) {
  test.each(WAYS)("a call can wait in %j", async (way) => {
    await python(`
from deephaven import time_table
clock = time_table("PT0.1S")
def nap(n):
    assert not clock.snapshot().is_refreshing
    clock.await_update(0)
    return n
`);
    await python(way);
    expect(get("result")).toBe(1);
  });

  test("a StopIteration that nothing catches is reported as one, on its line", async () => {
    const { line, message } = await failureOf("import time\ntime.sleep(0)\nnext(iter([]))");
    expect([line, message]).toEqual([3, "Line 3: StopIteration"]);
  });

  test("a script that sleeps moves the manual clock, and nothing ticks meanwhile", async () => {
    const { cycles } = stats();
    await python(`
      import time
      from deephaven import time_table
      from deephaven.time import dh_now
      began = dh_now()
      t = time_table("PT0.001S")
      for _ in range(5):
          time.sleep(1)
      size = t.size`);
    expect([get("size"), stats().cycles - cycles < 2]).toEqual([0, true]);
    await advance(0);
    expect(Number(get("t").toRows()[0].Timestamp.epochNanoseconds - get("began").epochNanoseconds)).toBe(5e9);
  });

  test("a script that keeps tables still for long is told so, once", async () => {
    await python(`
      import time, tickpad
      t = tickpad.time_table("PT1S")
      for _ in range(4):
          time.sleep(3)`);
    expect(lines).toEqual([expect.stringMatching(/^Line 4: No table ticks while the top level of a script sleeps/)]);
  });

  test("a generator that blocks holds up no other table", async () => {
    await python(`
      import time
      from deephaven import empty_table, function_generated_table, time_table
      from deephaven.liveness_scope import LivenessScope
      calls = []
      def fetch(first, step):
          calls.append(1)
          time.sleep(0.45)
          n = first + step * len(calls)
          return empty_table(1).update("N = n")
      scope = LivenessScope()
      with scope.open():
          t = function_generated_table(fetch, refresh_interval_ms=1000, args=(100,), kwargs={"step": 2})
          clock = time_table("PT0.1S")`);
    await advance("PT1.2S");
    const { size } = get("clock");
    await advance("PT0.1S");
    expect([get("t").toRows(), get("clock").size - size, get("calls").length]).toEqual([[{ N: 102 }], 1, 2]);
    await advance("PT0.4S");
    expect(get("t").toRows()).toEqual([{ N: 104 }]);
    await python("scope.release()");
  });

  test("a generator that does not block lands in its source's cycle", async () => {
    await python(`
      from deephaven import dtypes, function_generated_table, input_table, new_table
      source = input_table({"N": dtypes.long})
      t = function_generated_table(lambda: new_table({"Rows": [source.size]}), source)
      source.add(new_table({"N": [1, 2]}))`);
    await advance(0);
    expect(get("t").toRows()).toEqual([{ Rows: 2 }]);
  });

  test("where a call cannot wait, the error says where it can", async () => {
    const { message } = await failureOf(`
      from deephaven import empty_table, time_table
      def f() -> bool: return time_table("PT1S").await_update()
      empty_table(1).update("X = f()")`);
    expect(message).toMatch(
      /^Line 2: .*await_update has to wait, which it cannot do here. It can at the top of a script/,
    );
  });

  test("deep recursion and a script's own coroutines are left as they are", async () => {
    await python(`
      import asyncio
      def down(n, then): return then() if n == 0 else down(n - 1, then)
      async def later():
          await asyncio.sleep(0)
          return 2
      pending = later()
      result = down(900, lambda: 1) + await pending`);
    expect(get("result")).toBe(3);
  });
}
