// The Pyodide distribution that a host names. Nothing of it is asked for until a script imports a module that Python lacks.

import type { Lockfile, PyodideAPI } from "pyodide";
import type { Host, Task } from "../../../engine/host.ts";
import { explainUnreachable, urlOf } from "../../../io/source/file-source.ts";

const LOCK_FILE: string = "pyodide-lock.json";

function versionOf({ info }: Lockfile): string {
  return `Python ${info.python.replace(/\.\d+$/, "")} and the ABI ${info.abi_version}`;
}

async function integrityOf(file: Blob): Promise<string> {
  const hash = new Uint8Array(await crypto.subtle.digest("SHA-256", await file.arrayBuffer()));
  return `sha256-${btoa(String.fromCharCode(...hash))}`;
}

export class Distribution {
  #opening: Promise<Lockfile["packages"]> | undefined;
  #loading: { task: Task; signal: AbortSignal; asked: number; arrived: number } | undefined;
  #lastLoad: Promise<unknown> = Promise.resolve();

  constructor(private readonly host: Host) {}

  /** One of its files. `integrity` is the hash that the lock file has for it. */
  async read(name: string, integrity: string = ""): Promise<Response> {
    const { pyodideUrl } = this.host;
    if (pyodideUrl === undefined) throw new Error("This host names no Pyodide distribution.");
    const place = urlOf(name) === null ? `${pyodideUrl.replace(/\/$/, "")}/${name}` : name;
    const loading = this.#loading;
    if (loading !== undefined) loading.asked++;
    const url = urlOf(place);
    const file = await (url === null ? this.#fromFolder(place, integrity) : this.#fromServer(url, integrity));
    loading?.task.report(++loading.arrived / (loading.asked + 1));
    return new Response(file);
  }

  /** Its packages, which Pyodide then knows in place of those of its own release. After a failure it tries again. */
  open(pyodide: PyodideAPI): Promise<Lockfile["packages"]> {
    this.#opening ??= this.#readLock(pyodide).catch((cause: Error) => {
      this.#opening = undefined;
      throw new Error(`The Pyodide distribution at ${this.host.pyodideUrl} cannot be used. ${cause.message}`, {
        cause,
      });
    });
    return this.#opening;
  }

  /** Loads a package of the open distribution, with those that it depends on. */
  load(pyodide: PyodideAPI, name: string): Promise<void> {
    const loading = this.#lastLoad.then(() => this.#loadNow(pyodide, name));
    this.#lastLoad = loading.catch(() => undefined);
    return loading;
  }

  async #loadNow(pyodide: PyodideAPI, name: string): Promise<void> {
    const canceller = new AbortController();
    const task = this.host.startTask(`Loading ${name}`, () => canceller.abort());
    this.#loading = { task, signal: canceller.signal, asked: 0, arrived: 0 };
    const problems: string[] = [];
    try {
      await pyodide.loadPackage(name, { messageCallback: () => {}, errorCallback: (text) => problems.push(text) });
    } finally {
      this.#loading = undefined;
      task.end();
    }
    const reasons = new Set(problems.filter((text) => !text.startsWith("The following error")));
    if (reasons.size > 0) throw new Error(`${name} could not be loaded. ${[...reasons].join(" ")}`);
  }

  async #readLock({ lockfile: own, version }: PyodideAPI): Promise<Lockfile["packages"]> {
    const lock: Lockfile | null = await (await this.read(LOCK_FILE)).json().catch(() => null);
    if (typeof lock?.info?.python !== "string" || !lock.packages) throw new Error(`Its ${LOCK_FILE} is no lock file.`);
    if (versionOf(lock) !== versionOf(own)) {
      throw new Error(`It is for ${versionOf(lock)}, but this is Pyodide ${version}, with ${versionOf(own)}.`);
    }
    for (const name of Object.keys(own.packages)) delete own.packages[name];
    return Object.assign(own.packages, lock.packages);
  }

  async #fromFolder(path: string, integrity: string): Promise<Blob> {
    const file = await this.host.readFile(path);
    if (integrity !== "" && integrity !== (await integrityOf(file))) {
      throw new Error(`${path} does not have the hash that the lock file gives.`);
    }
    return file;
  }

  /** The platform checks the hash here, as a sandbox may have no `crypto.subtle`. */
  async #fromServer(url: URL, integrity: string): Promise<Blob> {
    const signal = this.#loading?.signal ?? new AbortController().signal;
    const response = await fetch(url, { integrity, signal }).catch(async () => {
      if (signal.aborted) throw new Error("It was cancelled.");
      const head = await fetch(url, { method: "HEAD", signal }).catch(() => undefined);
      if (head?.ok) throw new Error(`${url} does not have the hash that the lock file gives.`);
      return head ?? Promise.reject(new Error(`Cannot fetch ${url}. ${await explainUnreachable(url, signal)}`));
    });
    if (!response.ok) throw new Error(`Cannot fetch ${url}: the server answered ${response.status}.`);
    return response.blob();
  }
}
