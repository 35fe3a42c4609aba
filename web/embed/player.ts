/** The entry of a published page, which web/publish/boot.ts starts. */
import { BOOT_GLOBAL, type Booted } from "../publish/publication.ts";
import { plainPath } from "../script/script-paths.ts";
import { readLayout } from "../shell/panels/layout.ts";
import { HashAddress } from "./addresses.ts";
import { Frame } from "./frame.ts";
import { sandboxedApp } from "./sandboxed-app.ts";

const EXTENSIONS: Readonly<Record<string, string>> = {
  csv: "csv",
  excel: "xlsx",
  json: "json",
  arrow: "arrow",
  parquet: "parquet",
};

const { publication, load, part }: Booted = Reflect.get(globalThis, BOOT_GLOBAL);
const { source, language, layout, scripts, files, parts } = publication;

async function file(wanted: string): Promise<Blob | undefined> {
  const at = files.find(([name]) => plainPath(name) === plainPath(wanted))?.[1];
  return at === undefined ? undefined : load(at);
}

const host: HTMLElement = Object.assign(document.createElement("div"), { role: "main" });
document.body.append(host);
void new Frame(host).show(
  Promise.resolve({
    ...sandboxedApp({
      part,
      file,
      place: location.pathname.replace(/\/index\.html$/, "/"),
      script: async (wanted) => scripts.find(({ name }) => name === wanted)?.source,
      advice: " The app was published without it.",
    }),
    source,
    language,
    layout: readLayout(layout),
    formats: parts.flatMap(([name]) => EXTENSIONS[name] ?? []),
    address: new HashAddress(),
  }),
);
