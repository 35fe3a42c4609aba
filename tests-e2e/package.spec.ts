import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdir, mkdtemp, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "@playwright/test";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const COMMAND = "dist/lib/cli.js";

const node = (...args) => spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });

test("the command prints the URL of a working site, and says when a port is taken", async ({ page }) => {
  const server = spawn(process.execPath, [COMMAND, "--port", "0"], { cwd: ROOT });
  try {
    const [output] = await once(server.stdout, "data");
    const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(output);
    await page.goto(url);
    await expect(page.getByRole("grid", { name: "latest" })).toHaveAttribute("aria-rowcount", "6");
    expect(node(COMMAND, "--port", port)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`Port ${port} is already in use`),
    });
  } finally {
    server.kill();
  }
});

test("the built library runs a ticking query under its package name", () => {
  const program = `
    import { createRuntime } from "tickpad";
    const runtime = await createRuntime({ clock: "manual", now: "2024-01-02T14:30:00Z" });
    await runtime.run('t = timeTable("PT1S").view("X = i").head(3)');
    await runtime.advance("PT5S");
    console.log(JSON.stringify(runtime.get("t").toColumns()));
    await runtime.close();`;
  expect(node("--input-type=module", "--eval", program)).toMatchObject({ status: 0, stdout: '{"X":[0,1,2]}\n' });
});

test("the built declarations are whole without the DOM's, and refuse what is wrong or internal", () => {
  const settings = ["--ignoreConfig", "--noEmit", "--strict", "--skipLibCheck", "false", "--module", "nodenext"];
  const program = ["--lib", "es2022", "--types", "node", "tests-e2e/package/consumer/mistakes.ts"];
  expect(node("node_modules/typescript/bin/tsc", ...settings, ...program)).toMatchObject({ status: 0, stdout: "" });
});

test("the package's tsconfig checks a script on disk", async () => {
  const folder = await mkdtemp(join(tmpdir(), "tickpad-script-"));
  try {
    await mkdir(join(folder, "node_modules"));
    await symlink(ROOT, join(folder, "node_modules/tickpad"), "junction");
    await writeFile(join(folder, "tsconfig.json"), '{ "extends": "tickpad/tsconfig.json" }');
    const lines = [
      'import { emptyTable as empty } from "tickpad";',
      'const t: Table = (await readCsv("a.csv")).where("X > 1");',
      'setTimeout(() => println(t.toRows()[0].X * 2, now().epochMilliseconds, new URL("a:b")), "PT1S");',
      't.last_by("X");',
      "empty(1).size();",
    ];
    await writeFile(join(folder, "a.ts"), lines.join("\n"));
    const { stdout } = node("node_modules/typescript/bin/tsc", "--project", folder, "--pretty", "false");
    expect(stdout.match(/[\w.]+\(\d+(?=,\d+\): error)|^error.*/gm), stdout).toEqual(["a.ts(4", "a.ts(5"]);
  } finally {
    await rm(folder, { recursive: true });
  }
});
