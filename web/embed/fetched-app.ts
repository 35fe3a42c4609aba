// The script of a <tickpad-app>, whose imports and files lie beside it on the page's server.
import loaders from "virtual:kit-texts";
import { fromBase64 } from "../publish/base64.ts";
import { isLanguageName, LANGUAGE_NAMES, languageOfFile } from "../script/language-name.ts";
import { scriptOfFile } from "../script/script-paths.ts";
import { OwnAddress } from "./addresses.ts";
import type { Content } from "./frame.ts";
import { sandboxedApp } from "./sandboxed-app.ts";

async function part(name: string): Promise<Blob> {
  const load = Object.hasOwn(loaders, name) ? loaders[name] : undefined;
  if (load === undefined) throw new Error(`There is no library named "${name}".`);
  const text = (await load()).default;
  return new Blob([name === "kernels" ? fromBase64(text) : text]);
}

/** Many servers answer an unknown address with their front page. */
async function fetchFile(url: URL): Promise<Blob | undefined> {
  // Some treat a request that takes anything as one for a module, and compile the file.
  const response = await fetch(url, {
    cache: "no-cache",
    headers: { Accept: "text/plain, application/octet-stream" },
  }).catch((cause: unknown) => {
    throw new Error(`${url.pathname} could not be fetched.`, { cause });
  });
  if (response.status === 404 || response.headers.get("Content-Type")?.startsWith("text/html")) return undefined;
  if (!response.ok) throw new Error(`${url.pathname} answered ${response.status}.`);
  return response.blob();
}

/** The element's attributes, which are empty where it has none. */
export interface AppAttributes {
  readonly src: string;
  readonly language: string;
  readonly pyodideUrl: string;
}

export async function fetchApp(attributes: AppAttributes): Promise<Content> {
  const base = new URL(attributes.src, document.baseURI);
  const language = attributes.language || languageOfFile(base.pathname);
  if (!isLanguageName(language)) throw new Error(`The language is ${LANGUAGE_NAMES.join(" or ")}, not "${language}".`);
  const source = await (await fetchFile(base))?.text();
  if (source === undefined) throw new Error(`There is no script at ${base.pathname}.`);
  // A name is a path, in which "#", "?" and ":" are letters, and which cannot lead to another host.
  const file = (name: string): Promise<Blob | undefined> =>
    fetchFile(new URL(name.split("/").map(encodeURIComponent).join("/").replace(/^\/+/, "/"), base));
  const script = async (name: string): Promise<string | undefined> => (await file(name))?.text();
  const app = sandboxedApp({
    part,
    file,
    script,
    pyodideUrl: attributes.pyodideUrl,
    place: base.host + base.pathname,
    advice: ` It would be beside ${base.pathname}.`,
  });
  return { ...app, source: scriptOfFile(source), language, address: new OwnAddress() };
}
