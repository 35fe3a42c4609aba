// Worked examples, written as a script would write them, each with its whole result on one line.

import { expect, onTestFinished, test } from "vitest";
import { createRuntime } from "../../script/index.ts";

function cellText(value) {
  if (Array.isArray(value)) return `[${value.map(cellText).join(" ")}]`;
  return typeof value === "number" && !Number.isInteger(value) ? String(Number(value.toPrecision(5))) : String(value);
}

/** Such as `Sym String a,b | N int 1,null`, with fractions rounded to five digits. */
function tableText(table) {
  const values = table.toColumns();
  return table.columns.map(({ name, type }) => `${name} ${type} ${values[name].map(cellText)}`.trim()).join(" | ");
}

/**
 * Tests expressions over the variables of `setup`. The expected text describes a table. A pattern matches an error
 * at the call, which must leave no table behind. `edits` are scripts that run after the call, each with a cycle.
 */
export function examples(setup, cases) {
  for (const [expression, expected, ...edits] of cases) {
    test([expression, ...edits].join(", then "), async () => {
      const runtime = await createRuntime({ clock: "manual", now: "2024-01-02T14:30:00Z", onLog() {} });
      onTestFinished(() => runtime.close());
      await runtime.run(setup);
      const before = runtime.stats();
      const run = runtime.run(`result = ${expression}`);
      if (expected instanceof RegExp && edits.length === 0) {
        await expect(run).rejects.toThrow(expected);
        expect(runtime.stats().nodes).toBe(before.nodes);
        return;
      }
      await run;
      for (const edit of edits) {
        await runtime.run(edit);
        await runtime.advance(0);
      }
      if (expected instanceof RegExp) expect(runtime.get("result").error?.message).toMatch(expected);
      else expect(tableText(runtime.get("result"))).toBe(expected);
    });
  }
}
