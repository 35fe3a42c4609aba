import { expect, test } from "vitest";
import { createScriptRig } from "../testing/script-rig.ts";

const START = 'const name = "Nope", t = emptyTable(3).update("A = i");\n';

// The line that must be named has the comment.
test.each([
  't\n.where("A > 0")\n.update("X = Nope") // here\n.head(1)',
  't.update(\n"X = A",\n"Y = Nope", // here\n"Z = Nope")',
  't.update("Y = Nope", // here\n"Z = 1")',
  't.where([\n"A > 1",\n"A >", // here\n])',
  't.where(Filter.or(\n"A > 1",\n"Nope > 1", // here\n))',
  't.update(\n"X = A",\n"Y = parseInt(\\"x\\" + A)", // here\n)',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is the text of a script.
  "t.update(\n`${'X'} = A`,\n`Y = ${name} + 1`, // here\n)",
  "t.update(`Y = A\n+ Nope`) // here",
  `t.update(\n"X = ${"A + ".repeat(40)}1",\n"Y = ${"A + ".repeat(40)}Nope${" + A".repeat(40)}", // here\n)`,
  't.view(\n"A",\n"Nope", // here\n)',
  't.aggBy([\nAggSum("A"),\nAggAvg("B = Nope"), // here\n])',
  't.partitionBy("A").proxy()\n.update(\n"B = 1",\n"C = Nope", // here\n)',
  'const f = "Y = Nope";\nt.update( // here\n"X = 1",\nf);\nt.update("Y = Nope")',
  't.sort( // here\n"Nope",\n"Nope")',
])("%j", async (script) => {
  const { run } = await createScriptRig();
  const line = (START + script).split("\n").findIndex((text) => text.includes("// here")) + 1;
  await expect(run(START + script)).rejects.toMatchObject({ line, message: expect.stringMatching(`^Line ${line}: `) });
});

test("a warning, and a failure on a later tick, name the line of their formula", async () => {
  const { run, advance, lines } = await createScriptRig();
  await run(`t = timeTable("PT1S").update(
    "A = i + 60000",
    "B = A * 50000",
    "C = parseInt(i < 2 ? \`1\` : \`x\`)",
  );`);
  await advance("PT5S");
  expect(JSON.stringify(lines).match(/Line \d+/g)).toEqual(["Line 3", "Line 4"]);
});
