import { describe, expect, test } from "vitest";
import { Interpreter } from "./interpreter.ts";

async function variablesAfter(...sources) {
  const interpreter = new Interpreter();
  interpreter.provide({ ambient: null }, { merge: () => "api", timeTable: () => "ticks" });
  for (const source of sources) {
    await interpreter.run(source);
  }
  return Object.fromEntries(interpreter.variables);
}

const resultOf = async (...sources) => (await variablesAfter(...sources)).result;

describe("variables", () => {
  test("declarations and bare assignments are kept in order of first assignment", async () => {
    const variables = await variablesAfter(`
      const a: number = 1, { b, c: [d = a + 1, ...e] } = { b: 2, c: [undefined, 4] };
      let f;
      if (a) { var g = 5; let hidden = 6; }
      (() => { h = 7; var local = 8; })();
      for (let step = 0; step < 1; step++) ({ j, k = 9 } = { j: step });
      for (var m of [10]);
      a2 = a;`);
    expect(variables).toEqual({ a: 1, b: 2, d: 2, e: [4], f: undefined, g: 5, h: 7, j: 0, k: 9, m: 10, a2: 1 });
    expect(Object.keys(variables).join("")).toBe("abdefghjkma2");
  });

  test("a later run declares them again, and earlier functions see the new value", async () => {
    expect(await resultOf("const x = 1; function f() { return x; }", "const x = x + 1; result = f();")).toBe(2);
    expect(await resultOf("class A {}", "function A() { return 1; }", "let A = 3; A++; result = A")).toBe(4);
    expect(await resultOf("const result = 1", "result = 2")).toBe(2);
  });

  test.each(["name", "location", "self", "min", "merge", "process", "constructor", "__proto__", "größe", "async"])(
    "%s works as a name",
    async (name) => {
      expect(await resultOf(`const ${name} = () => 5`, `result = ${name}()`)).toBe(5);
    },
  );

  test("nothing reaches the platform's globals or another interpreter", async () => {
    await variablesAfter("leak = 1; var leak2 = 2; function leak3() {}; merge = 4");
    expect(await resultOf("result = [typeof leak, typeof leak2, typeof leak3, merge()]")).toEqual([
      "undefined",
      "undefined",
      "undefined",
      "api",
    ]);
  });
});

test.each([
  "result = f(); function f() { return typeof this; }",
  "const f = () => 1, g = function () {}, C = class {}; result = [f.name, g.name, C.name]",
  "let a = 1\nconst f = (x) => x + a\nf(1)\nf`x`\na++\nf(2)\nresult = a",
  "const x = 1; function f(y = x) { var x = 2; return [x, y]; } result = f()",
  "const x = 1; switch (x) { case 1: let x = 2; result = x; }",
  "const e = 1; try { throw { e: 2 }; } catch ({ e }) { result = [e]; } result.push(e)",
  "class A { static self = A; x = 1; y = this.x; static { var z = 1; A.z = z; } } class B extends A {} result = [A.z, new B().y]",
  "const a = 1; result = { a, b: { a }, [a]: a, get c() { return a; } }",
  "const f = function g(n) { return n ? g(n - 1) + 1 : arguments.length; }; result = [f(2), typeof g]",
  "result = [v]; var v = 1; var v; result.push(v); for (var i = 0, j; i < 2; i++) result.push(i, j)",
  "result = []; outer: for (const a of [1, 2]) { for (var k in { p: 1 }) { result.push(a, k); continue outer; } }",
  "let a = 1, b = 2; [a, b] = [b, a]; a ||= 5; result = [a, b, (a, b), new Map([[a, b]]).get?.(a)]",
  "function* g() { yield 1; } result = [...g(), await 2]; for await (const x of g()) result.push(x)",
  "{ function inner() {} } if (true) var w = (1, 2); else w = 3; result = [typeof inner, w]",
  "try { throw'x' } catch (e) { result = e } do result += 1\nwhile (false)\nString(1) // end",
])("JavaScript keeps its meaning: %s", async (source) => {
  const native = new (async () => {}).constructor(`"use strict"; let result; ${source}\nreturn result;`);
  expect(await resultOf(source)).toEqual(await native());
});

test("TypeScript's own constructs work", async () => {
  const source = `
    interface Point { x: number }
    enum Side { Buy, Sell }
    abstract class Shape { constructor(readonly sides: number) {} }
    class Square extends Shape {}
    const id = <T,>(value: T): T => value;
    result = [Side.Sell, new Square(4).sides, id<Point>({ x: 1 } satisfies Point)!.x];`;
  expect(await resultOf(source)).toEqual([1, 4, 1]);
});

test("imports and exports change nothing", async () => {
  const variables = await variablesAfter(`
    import { timeTable, merge as combine, Figure, type Row } from "tickpad";
    import * as api from "tickpad";
    import type { Other } from "elsewhere";
    export const result = [timeTable(), combine(), api.merge(), (await import("tickpad")).merge()];
    export function f() {}
    export class C {}
    export { f as g };
    export default (result.push(1));`);
  expect(variables.result).toEqual(["ticks", "api", "api", "api", 1]);
  expect(Object.keys(variables).sort()).toEqual(["C", "api", "combine", "f", "result"]);
});

test("a function's text parses by itself", async () => {
  const { f } = await variablesAfter("const f = async (x) => { using r = open(x); throw { y, z: typeof z }; }");
  expect(new Function(`return ${f}`)()).toBeTypeOf("function");
});

describe("using", () => {
  const prelude = `
    result = [];
    const open = (name) => ({ [Symbol.dispose]() { result.push(name); } });
    const openAsync = (name) => ({ async [Symbol.asyncDispose]() { await 0; result.push(name); } });`;

  test.each([
    ["using a = open(1), b = open(2), c = null; result.push(f()); function f() { return 0; }", [0, 2, 1]],
    ["function f() { using a = open(1); return 2 } result.push(f())", [1, 2]],
    ["{using a = open(1)\n{using b = open(2)}} result.push(3)", [2, 1, 3]],
    ["try { using a = open(1); throw 2; } catch (error) { result.push(error); }", [1, 2]],
    ["{ await using a = openAsync(1); using b = open(2); } result.push(3)", [2, 1, 3]],
    ["for (using a of [open(1), open(2)]) result.push(0)", [0, 1, 0, 2]],
    ["let n = 0; loop: for (using a = open(9); n < 2; n++) { result.push(n); continue loop; }", [0, 1, 9]],
  ])("%s", async (source, expected) => {
    expect(await resultOf(prelude, source)).toEqual(expected);
  });

  test("an error while disposing hides neither itself nor the one before", async () => {
    const source = 'using a = { [Symbol.dispose]() { throw new Error("second"); } }; throw new Error("first");';
    await expect(variablesAfter(source)).rejects.toThrow(/second.*first/);
  });
});

describe("errors", () => {
  test.each([
    ["a = 1;\nconst = 2;", 2, "Syntax error: Unexpected token\n  const = 2;\n        ^"],
    [
      "\tlet a: number = (1 +);",
      1,
      "Syntax error: Unexpected token\n  let a: number = (1 +);\n                      ^",
    ],
    ["a = `", 1, "Syntax error: Unterminated template\n  a = `\n       ^"],
    ["if (a) {\n  b();\n\n", 2, "Syntax error: The script ends too early. Is a bracket left open?"],
    ["let a;\r\n\rlet a;", 3, "Syntax error: Identifier 'a' has already been declared\n  let a;\n      ^"],
    ["type A = {\n  x: 1;\n};\nconst\n  a = null;\na.b;", 6, "Cannot read properties of null (reading 'b')"],
    ['import {\n  merge,\n} from "tickpad";\nawait 0;\nthrow new Error("late");', 5, "late"],
    ['function f() {\n  throw "text";\n}\nf();', 2, "text"],
    ["\ntime_table()", 2, "time_table is not defined. Did you mean timeTable?"],
    ["count = 1;\ncuont += 1", 2, "cuont is not defined. Did you mean count?"],
    ['s = "a"; s.toUppercase()', 1, "s.toUppercase is not a function. Did you mean toUpperCase?"],
    ["n = 1; n()", 1, "n is not a function"],
    ["const c = 1;\n[c] = [2];", 2, "Cannot assign to the constant c. Declare it with let."],
    ["\nusing u = {};", 2, "The value of a using declaration needs a [Symbol.dispose] method."],
    [
      'import fs from "node:fs";',
      1,
      'Cannot import "node:fs": a script imports only from "tickpad" and from other scripts, as "./helpers".',
    ],
    ['import { marge as m } from "tickpad"; m()', 1, '"tickpad" has no export named marge. Did you mean merge?'],
    ['throw new Error("X + Y\\n    ^")', 1, "X + Y\n            ^"],
  ])("%j", async (source, line, reason) => {
    await expect(variablesAfter(source)).rejects.toMatchObject({ line, message: `Line ${line}: ${reason}` });
  });

  test("a function of an earlier run gives its own line, and the caller's", async () => {
    await expect(variablesAfter('\n\nfunction f() { throw new Error("boom"); }', "f()")).rejects.toThrow(
      "Line 3: boom\nThat line is in an earlier run, and was reached from line 1.",
    );
  });
});
