// What Python has in place of an operating system: the host's files, secrets and scripts, HTTP, and packages.

import { fileOfTable } from "../../../api/files/file-writing.ts";
import { BoxedPromise, boxed } from "../bridge/boxed-promise.ts";
import type { Bridge } from "../bridge/bridge.ts";
import type { Distribution } from "./distribution.ts";
import { HostFiles } from "./host-files.ts";
import { type HttpRequest, sendRequest } from "./http.ts";
import { periodsOfZone } from "./zones.ts";

export function systemNatives({ surroundings, pyodide, engine }: Bridge, distribution: Distribution): object {
  const { host } = engine;
  const files = new HostFiles(surroundings, pyodide);
  const send: typeof fetch = (request) => (Reflect.get(surroundings.globals, "fetch") ?? fetch)(request);
  return {
    isFileFar: (path: string): boolean => files.isFar(path),
    fetchFile: (path: string): BoxedPromise => new BoxedPromise(files.fetch(path)),
    sourceOfFile: (path: string): string | File => files.sourceOf(path),
    hasOpenFiles: (): boolean => files.hasOpen,
    finishFiles: (): unknown => boxed(files.finish()),
    /** `name` has the ending of the format, which the path may lack. */
    writeTable: (table: unknown, path: string, name: string, options: object): Promise<void> =>
      engine.callAsync(async () => files.write(path, (await fileOfTable(table, name, options)).content)),
    namedFile: (bytes: Uint8Array<ArrayBuffer>, name: string): File => new File([bytes], name),

    hasSecretsAtOnce: host.atOnce !== undefined,
    secretAtOnce: (name: string): string | undefined => host.atOnce?.secret(name),
    sendRequest: (request: HttpRequest): BoxedPromise => new BoxedPromise(sendRequest(engine, send, request)),
    periodsOfZone,
    zoneNames: (): string[] => Intl.supportedValuesOf("timeZone"),

    readScript: (path: string): BoxedPromise => new BoxedPromise(host.readScript(path)),
    hasDistribution: (): boolean => host.pyodideUrl !== undefined,
    /** As JSON: for each package its name, its version, and the modules that it has. */
    openDistribution: (): BoxedPromise =>
      new BoxedPromise(
        distribution
          .open(pyodide)
          .then((all) =>
            JSON.stringify(Object.values(all).map(({ name, version, imports }) => [name, version, imports])),
          ),
      ),
    loadPackage: (name: string): BoxedPromise => new BoxedPromise(distribution.load(pyodide, name)),
  };
}
