import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { Workbench } from "../workbench.ts";
import { Project } from "./project.ts";

const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const projectNamed = (name) => new Project(join(process.env.TICKPAD_PROJECTS, name));

/** A program for Node has no DOM, and one for a browser has no types of Node. */
const SETTINGS = {
  nodenext: ["--module", "nodenext", "--lib", "es2022", "--types", "node"],
  bundler: ["--module", "esnext", "--moduleResolution", "bundler", "--lib", "es2022,dom", "--types", ""],
};

for (const source of ["pack", "git"]) {
  test.describe(`installed by ${source}`, () => {
    for (const [resolution, settings] of Object.entries(SETTINGS)) {
      test(`a strict program compiles with ${resolution} resolution, and its query ticks`, () => {
        const project = projectNamed(source);
        project.copy("consumer");
        project.run(
          inRepository("node_modules/.bin/tsc"),
          ...["--strict", "--skipLibCheck", "false", "--target", "es2022", "--outDir", resolution, ...settings],
          ...["--typeRoots", inRepository("node_modules/@types"), "query.ts", "mistakes.ts"],
        );
        const printed = project.run(process.execPath, join(resolution, "query.js"));
        expect(JSON.parse(printed)).toEqual([{ X: [1, 3, 5] }, { X: [3, 5, 7] }, [{ X: 7 }], 70]);
      });
    }

    test("npx tickpad serves a site that ticks", async ({ page }) => {
      await projectNamed(source).serve(["tickpad", "--port", "0"], async (url) => {
        await page.goto(url);
        const workbench = new Workbench(page);
        await workbench.expectTicking("latest");
        await expect(workbench.editor).toContainText("Welcome");
      });
    });

    test("npx tickpad run prints a table", () => {
      const project = projectNamed(source);
      writeFileSync(join(project.folder, "count.ts"), 'const t: Table = timeTable("PT1S").countBy("N");');
      const args = ["run", "count.ts", "--clock", "manual", "--for", "5s", "--print", "t"];
      expect(project.run("npx", "--no", "--", "tickpad", ...args)).toBe("N\n6\n(1 row)\n");
    });

    test("npx tickpad runs and builds Python", async ({ page }) => {
      const project = projectNamed(source);
      const tickpad = (...args) => project.run("npx", "--no", "--", "tickpad", ...args);
      const script = 'from deephaven import time_table\nt = time_table("PT0.1S").count_by("N")';
      writeFileSync(join(project.folder, "count.py"), script);
      expect(tickpad("run", "count.py", "--clock", "manual", "--for", "5s", "--print", "t")).toBe(" N\n50\n(1 row)\n");
      tickpad("build", "count.py", "--out", "count.html");
      await page.goto(pathToFileURL(join(project.folder, "count.html")).href);
      await new Workbench(page).expectTicking("t");
    });

    test("npx tickpad builds and serves an app, and each command has help", async ({ page }) => {
      const project = projectNamed(source);
      const tickpad = (...args) => project.run("npx", "--no", "--", "tickpad", ...args);
      for (const command of ["run", "dev", "build"])
        expect(tickpad(command, "--help")).toContain(`Usage: tickpad ${command}`);
      writeFileSync(join(project.folder, "ticks.ts"), 'const t: Table = timeTable("PT0.1S").tail(3);');
      tickpad("build", "ticks.ts", "--out", "ticks.html", "--include", "package.js*");
      await page.goto(pathToFileURL(join(project.folder, "ticks.html")).href);
      await new Workbench(page).expectTicking("t");
      await project.serve(["tickpad", "dev", "ticks.ts", "--port", "0"], async (url) => {
        await page.goto(url);
        await new Workbench(page).expectTicking("t");
      });
    });

    test("the library and the site carry the licences of what they bundle", () => {
      const read = (path) => readFileSync(join(projectNamed(source).folder, "node_modules/tickpad", path), "utf8");
      // One from each kind of build: the kernels, the main bundle, a one-file script and a lazy chunk.
      const inBoth = ["assemblyscript", "acorn", "hyparquet"];
      for (const [folder, names] of [
        ["lib", inBoth],
        ["site", [...inBoth, "lit", "monaco-editor"]],
      ]) {
        const licences = read(`dist/${folder}/licences.txt`);
        expect(licences).toContain(read("LICENSE").trim());
        expect(licences).toMatch(/^pyodide \S+ \(MPL-2\.0\).*^Mozilla Public License.*^CPython 3.*^PYTHON SOFTWARE/ms);
        for (const name of names) expect(licences).toMatch(new RegExp(`^${name} \\d.*\\n\\n[^=]{400}`, "m"));
      }
    });
  });
}

for (const [mode, command] of [
  ["built", ["vite", "preview"]],
  ["in development", ["vite"]],
]) {
  test(`a Vite app ticks, and loads threads, Arrow, Parquet and Python on first use, ${mode}`, async ({ page }) => {
    const project = projectNamed("vite");
    project.copy("vite-app");
    if (mode === "built") {
      const { status, stderr } = project.attempt("npx", "--no", "--", "vite", "build");
      expect(status, stderr).toBe(0);
      expect(stderr).not.toContain("externalized");
    }
    const problems = [];
    const lazy = [];
    page.on("pageerror", (error) => problems.push(String(error)));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on("request", (request) =>
      lazy.push(...(request.url().match(/(?<=\/)(thread|arrow|parquet|pyodide-0)(?=-)/g) ?? [])),
    );
    await project.serve([...command, "--host", "127.0.0.1", "--port", "0"], async (url) => {
      await page.goto(url);
      await expect.poll(async () => Number(await page.locator("#ticks").textContent())).toBeGreaterThan(3);
      expect(lazy).toEqual([]);
      await page.getByRole("button", { name: "More" }).click();
      await expect(page.locator("#more")).toHaveText("0,1,2");
      expect(lazy).toEqual(["thread", "arrow", "parquet"]);
      await page.getByRole("button", { name: "Python" }).click();
      await expect(page.locator("#more")).toHaveText("[0, 1, 4]");
      expect(lazy.slice(3)).toEqual(["pyodide-0"]);
      await page.goto(`${url}elements.html`);
      for (const name of ["ticks", "embedded", "in_python"]) await new Workbench(page).expectTicking(name);
      expect(problems).toEqual([]);
    });
  });
}
