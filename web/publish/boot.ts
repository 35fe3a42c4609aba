// The one script that stands in a published page as it is. It finds the rest, in the page or beside it.
import { fromBase64 } from "./base64.ts";
import { BOOT_GLOBAL, type Booted, type Location, PAGE_PART, PUBLICATION_ID, type Publication } from "./publication.ts";

const publication: Publication = JSON.parse(document.getElementById(PUBLICATION_ID)?.textContent ?? "");

/** A fault of where the page is, which another browser would not mend. */
class HostingError extends Error {}

async function load(at: Location): Promise<Blob> {
  if (typeof at === "number") {
    const pieces = Array.from(document.querySelectorAll(`[data-part="${at}"]`), ({ textContent }) =>
      fromBase64(textContent),
    );
    return new Response(new Blob(pieces).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  }
  if (location.protocol === "file:")
    throw new HostingError("It needs a web server. To open it from disk, publish it as one file.");
  // Only the names of code change with the content.
  const response = await fetch(at, { cache: at.startsWith("data/") ? "no-cache" : "default" });
  if (!response.ok) throw new HostingError(`${at} answered ${response.status}.`);
  return response.blob();
}

async function part(wanted: string): Promise<Blob> {
  const at = publication.parts.find(([name]) => name === wanted)?.[1];
  if (at !== undefined) return load(at);
  throw new Error(
    `The app was published without "${wanted}". Write the name of what needs it in the script, even in a comment.`,
  );
}

const defined: Set<string> = new Set();

async function chunks(wanted: string): Promise<string> {
  const names = new Set([PAGE_PART + wanted]);
  for (const name of names) {
    for (const other of publication.parts.find(([each]) => each === name)?.[2] ?? [])
      if (!defined.has(other)) names.add(other);
  }
  const texts = await Promise.all(Array.from(names, async (name) => (await part(name)).text()));
  // Those of the first are there for good, and another part's may be needed before that has been evaluated.
  if (defined.size === 0) for (const name of names) defined.add(name);
  return `({${texts.join()}})`;
}

Reflect.set(globalThis, BOOT_GLOBAL, { publication, load, part, chunks } satisfies Booted);

if (publication.reloadAt !== undefined) new EventSource(publication.reloadAt).onmessage = (): void => location.reload();

/** web/build/kit.ts puts this in front: the function that runs CommonJS chunks. */
declare const startChunks: (definitions: unknown, partLoader: { codeOf: Booted["chunks"] }) => void;

chunks("player")
  // biome-ignore lint/security/noGlobalEval: the code is the page's own, and a file on disk can load no module.
  .then((code) => startChunks(globalThis.eval(code), { codeOf: chunks }))
  .catch((error: Error) => {
    const advice = error instanceof HostingError ? "" : " It needs a current version of Chrome or Firefox.";
    const text = `This app could not start. ${error.message}${advice}`;
    document.body.append(Object.assign(document.createElement("p"), { role: "alert", textContent: text }));
  });
