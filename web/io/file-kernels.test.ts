import { expect, test } from "vitest";
import { embeddedKernels } from "../script/embedded-kernels.ts";
import { createRuntime } from "../script/index.ts";

test("a runtime starts without the kernels of files", () => {
  const names = WebAssembly.Module.exports(new WebAssembly.Module(embeddedKernels())).map(({ name }) => name);
  expect(names).toContain("jsonScan");
  expect(names.filter((name) => /^(csv|columnar)/.test(name))).toEqual([]);
});

test.each(["Csv", "Json", "Arrow", "Parquet"])(
  "%s kernels join a runtime that has tables, and harm none",
  async (format) => {
    const runtime = await createRuntime({ clock: "manual" });
    await runtime.run(`
    const before = emptyTable(5000).update("Name = \`n\` + i", "X = parseDouble(i + \`.5\`)");
    const file = await before.to${format}();
    const after = await read${format}(typeof file === "string" ? new TextEncoder().encode(file) : file);
    const joined = before.naturalJoin(after, "Name", "Y = X").where("X == Y", "X == parseInt(Name.substring(1)) + 0.5").size;
  `);
    expect(runtime.get("joined")).toBe(5000);
    await runtime.close();
  },
);
