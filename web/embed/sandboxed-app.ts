// A script that a page of its author's runs in a sandbox, whether the page is a published one or embeds it.

import { saveInBrowser } from "../script/save-in-browser.ts";
import { findScript, scriptOfFile } from "../script/script-paths.ts";
import { DownloadGate } from "../shell/run/download-gate.ts";
import type { PageServices } from "../shell/run/host-requests.ts";
import { checkSecretName, type Questions, Turns } from "../shell/run/questions.ts";
import type { TableStore } from "../store/table-store.ts";
import { pyodideUrlOfPage } from "../worker/pyodide-url.ts";
import { Sandbox, type SandboxCode } from "../worker/sandbox.ts";
import type { Content } from "./frame.ts";

export interface AppFiles {
  /** One of the kit's parts. */
  part(name: string): Promise<Blob>;
  /** These two give undefined for a name that there is nothing under. */
  file(name: string): Promise<Blob | undefined>;
  script(name: string): Promise<string | undefined>;
  /** Tells its stored tables from those of other apps of the same origin. */
  readonly place: string;
  /** It follows the error for a missing one. */
  readonly advice: string;
  /** In place of the page's. */
  readonly pyodideUrl?: string;
}

function codeFrom({ part, pyodideUrl }: AppFiles): SandboxCode {
  const text = async (name: string): Promise<string> => (await part(name)).text();
  return {
    async startRelay(): Promise<Worker> {
      const url = URL.createObjectURL(new Blob([await part("relay")], { type: "text/javascript" }));
      const relay = new Worker(url, { name: "relay" });
      URL.revokeObjectURL(url);
      return relay;
    },
    async engine(): ReturnType<SandboxCode["engine"]> {
      const names = "Temporal" in globalThis ? ["sandbox"] : ["temporal", "sandbox"];
      const [wasm, ...texts] = await Promise.all([part("kernels"), ...names.map(text)]);
      return { code: texts.join("\n;"), wasm: await wasm.arrayBuffer() };
    },
    library: text,
    pyodideUrl: pyodideUrlOfPage(pyodideUrl),
  };
}

/** A secret is kept only in memory: every file on a disk may share one storage. */
function secretsBy(questions: Questions): PageServices["secret"] {
  const [answers, turns] = [new Map<string, Promise<string | null>>(), new Turns()];
  return async (name) => {
    checkSecretName(name);
    const text = `This app asks for the secret ${name}. It is kept until you leave the page, and the app could send it anywhere.`;
    const answer = answers.get(name) ?? turns.take("secrets", () => questions.askSecret(name, text));
    answers.set(name, answer);
    const value = await answer;
    if (value === null) throw new Error(`The secret "${name}" was not given. Reload the page to be asked again.`);
    return value;
  };
}

const stores: Map<string, Promise<TableStore>> = new Map();

function storeOf(place: string): Promise<TableStore> {
  const store =
    stores.get(place) ?? import("../store/database-store.ts").then(({ openDatabaseStore }) => openDatabaseStore(place));
  stores.set(place, store);
  store.catch(() => stores.delete(place));
  return store;
}

export function sandboxedApp(files: AppFiles): Pick<Content, "connect" | "servicesFor"> {
  const code = codeFrom(files);
  const readScript = (name: string): Promise<string | undefined> =>
    files.script(name).then((text) => text && scriptOfFile(text));
  return {
    connect: (onMessage, onSilence) => new Sandbox(code, onMessage, onSilence),
    servicesFor(questions: Questions): PageServices {
      const downloads = new DownloadGate(null, questions, saveInBrowser);
      return {
        async readFile(name: string): Promise<Blob> {
          const file = await files.file(name);
          if (file === undefined) throw new Error(`There is no file named "${name}".${files.advice}`);
          return file;
        },
        readScript: (path) => findScript(path, readScript, files.advice),
        saveFile: (name, content) => downloads.download(name, content),
        store: async (name, call) => (await storeOf(files.place)).serve(name, call),
        secret: secretsBy(questions),
        libraryCode: code.library,
      };
    },
  };
}
