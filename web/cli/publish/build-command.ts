import { parseArgs } from "node:util";
import { findWrittenPassword } from "../../publish/passwords/written-password.ts";
import { writeSingleFile, writeSite } from "../../publish/write-page.ts";
import { sizeText } from "../../views/elements/size-text.ts";
import { pyodideUrlOf } from "../pyodide-option.ts";
import { STATUS } from "../run/job.ts";
import { readScriptFile, scriptAmong } from "../script-file.ts";
import { type AppSource, failureText, kitIn, placedText, readApp } from "./app-on-disk.ts";
import { checkOutput, isSingleFile, type Occupants, RefusedOutput, writeFolder, writePage } from "./output.ts";

export const BUILD_USAGE: string = `Usage: tickpad build <file> --out <folder or name.html> [options]

Publishes a script, in TypeScript or Python (.py), as an app that runs as soon
as it is opened. It takes along the scripts that it imports, and the files that
it names. It runs none of them.

  --out <folder>       Writes a site for any static host, under any sub-path.
  --out <name.html>    Writes one file, which also opens from disk, offline.
  --include <pattern>  Takes along more files, such as "data/*.csv", from the
                       script's folder. It may be repeated.
  --title <text>       The page's title. The default is the script's name.
  --pyodide-url <url>  A Pyodide distribution, from which Python loads packages
                       such as NumPy.
  -h, --help           Shows this text.

It replaces an earlier build, and nothing else. The exit status is 0, or 1 if
the script has an error or lacks a file, or 2 for wrong usage.`;

const COMPUTED: string = `This name is computed, so take its files along with --include, as in --include "data/*.csv".`;

async function build(from: AppSource, out: string, occupants: Occupants, site: string): Promise<void> {
  const [app, kit] = await Promise.all([readApp(from), kitIn(site)]);
  if (app.language === "python") await (await import("./check-python.ts")).checkPython(app);
  const files = isSingleFile(out) ? new Map([[out, await writeSingleFile(app, kit)]]) : await writeSite(app, kit);
  if (isSingleFile(out)) await writePage(out, files.get(out) as Blob);
  else await writeFolder(out, files, occupants);
  const lines = [
    `Wrote ${out} (${sizeText([...files.values()].reduce((total, { size }) => total + size, 0))}), with:`,
    ...[from.file, ...app.scripts.map(({ name }) => name)].map((name) => `  ${name}`),
    ...app.files.map(({ name, content }) => `  ${name} (${sizeText(content.size)})`),
    ...(app.language === "python" ? ["  Python itself"] : []),
    ...(app.pyodideUrl === undefined ? [] : [`Python's packages will load from ${app.pyodideUrl}.`]),
    ...app.secrets.map((name) => `A visitor will be asked for the secret ${name}.`),
    ...(from.includes.length > 0 ? [] : app.computed.map((spot) => placedText(from, spot, COMPUTED))),
  ];
  console.log(lines.join("\n"));
  const password = findWrittenPassword(app);
  if (password !== undefined) console.warn(placedText(from, password, `warning: ${password.reason}`));
}

/** Resolves with the exit status. It throws for wrong usage. */
export async function buildCommand(args: string[], site: string): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      out: { type: "string" },
      include: { type: "string", multiple: true, default: [] },
      title: { type: "string" },
      "pyodide-url": { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) {
    console.log(BUILD_USAGE);
    return STATUS.done;
  }
  const [file, { out }] = [scriptAmong(positionals), values];
  if (!out) throw new Error("Say where to write it, as --out site or --out app.html.");
  await readScriptFile(file);
  const pyodideUrl = pyodideUrlOf(values["pyodide-url"], file);
  const from = { file, includes: values.include, title: values.title, pyodideUrl, output: out };
  const occupants = await checkOutput(out);
  try {
    await build(from, out, occupants, site);
    return STATUS.done;
  } catch (error) {
    if (error instanceof RefusedOutput) throw error;
    console.error(failureText(from, error));
    return STATUS.failed;
  }
}
