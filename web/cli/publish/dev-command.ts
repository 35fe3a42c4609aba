import { unwatchFile, watchFile } from "node:fs";
import type { ServerResponse } from "node:http";
import { parseArgs } from "node:util";
import type { Kit } from "../../publish/kit.ts";
import { escapeHtml, writeSite } from "../../publish/write-page.ts";
import { portOf } from "../options.ts";
import { pyodideUrlOf } from "../pyodide-option.ts";
import { STATUS } from "../run/job.ts";
import { readScriptFile, scriptAmong } from "../script-file.ts";
import { onFirstFreePort, serveFiles } from "../site-server.ts";
import { type AppSource, failureText, kitIn, readApp } from "./app-on-disk.ts";

/** Apart from the workbench's ports, whose origins have its offline copy. */
const DEFAULT_PORT: number = 4273;
const WATCH_MS: number = 200;
const RELOAD_PATH: string = "reload";

export const DEV_USAGE: string = `Usage: tickpad dev <file> [options]

Serves a script's app to this computer only, as "tickpad build" would write it.
It runs again whenever the script, an import or one of its files is saved.

  -p, --port <number>  The port to listen on, or 0 for any free one.
                       The default is ${DEFAULT_PORT}, or the next that is free.
  --include <pattern>  Serves more files, such as "data/*.csv", from the
                       script's folder. It may be repeated.
  --title <text>       The page's title. The default is the script's name.
  --pyodide-url <url>  A Pyodide distribution, from which Python loads packages
                       such as NumPy.
  -h, --help           Shows this text.`;

function errorPage(text: string, reloadAt: string): Blob {
  return new Blob([
    `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="color-scheme" content="light dark">
<title>The script has an error</title><link rel="icon" href="data:,"><pre role="alert" style="padding: 16px; white-space: pre-wrap">${escapeHtml(text)}</pre>
<script>new EventSource("${reloadAt}").onmessage = () => location.reload();</script>`,
  ]);
}

/** The latest build, in memory. */
class LiveBuild {
  files: Promise<ReadonlyMap<string, Blob>>;
  /** A page says which build it is of, so that one which was loading meanwhile reloads too. */
  #id: string = "";
  #watched: ReadonlySet<string> = new Set();
  readonly #pages: Set<ServerResponse> = new Set();

  constructor(
    private readonly from: AppSource,
    private readonly kit: Kit,
  ) {
    this.files = this.#build();
  }

  /** Says whether the request was for the events. */
  serveEvents(url: string, response: ServerResponse): boolean {
    if (!url.startsWith(`/${RELOAD_PATH}?`)) return false;
    response
      .writeHead(200, { "Content-Type": "text/event-stream" })
      .write(url.endsWith(`?${this.#id}`) ? "\n" : "data:\n\n");
    this.#pages.add(response);
    response.on("close", () => this.#pages.delete(response));
    return true;
  }

  async #build(): Promise<ReadonlyMap<string, Blob>> {
    this.#id = crypto.randomUUID();
    const [reloadAt, paths] = [`${RELOAD_PATH}?${this.#id}`, new Set<string>()];
    try {
      const app = await readApp({ ...this.from, onPath: (path) => paths.add(path) });
      return await writeSite({ ...app, reloadAt }, this.kit);
    } catch (error) {
      console.error(failureText(this.from, error));
      return new Map([["index.html", errorPage(failureText(this.from, error), reloadAt)]]);
    } finally {
      this.#watch(paths);
    }
  }

  /** By asking, since an editor may save by replacing a file, and a path may not be there yet. */
  #watch(paths: ReadonlySet<string>): void {
    for (const path of this.#watched) if (!paths.has(path)) unwatchFile(path);
    for (const path of paths) {
      if (this.#watched.has(path)) continue;
      watchFile(path, { interval: WATCH_MS }, (now, before) => now.ctimeMs !== before.ctimeMs && this.#rebuild());
    }
    this.#watched = paths;
  }

  #rebuild(): void {
    this.files = this.files.then(async () => {
      const files = await this.#build();
      for (const page of this.#pages) page.write("data:\n\n");
      return files;
    });
  }
}

/** It throws for wrong usage. The server keeps the process alive. */
export async function devCommand(args: string[], site: string): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      port: { type: "string", short: "p" },
      include: { type: "string", multiple: true, default: [] },
      title: { type: "string" },
      "pyodide-url": { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) {
    console.log(DEV_USAGE);
    return STATUS.done;
  }
  const [file, port] = [scriptAmong(positionals), portOf(values.port)];
  const pyodideUrl = pyodideUrlOf(values["pyodide-url"], file);
  await readScriptFile(file);
  const kit = await kitIn(site);
  let build: LiveBuild | undefined;
  const { url } = await onFirstFreePort(port, DEFAULT_PORT, (each) =>
    serveFiles(
      async (path) => (await build?.files)?.get(path),
      each,
      (asked, response) => build?.serveEvents(asked, response) ?? false,
    ),
  );
  build = new LiveBuild({ file, includes: values.include, title: values.title, pyodideUrl }, kit);
  await build.files;
  console.log(`${file} is running at ${url}\nPress Ctrl+C to stop.`);
  return STATUS.done;
}
