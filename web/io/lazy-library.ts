import type { Host, LibraryName } from "../engine/host.ts";

interface Libraries {
  readonly arrow: typeof import("./arrow/library.ts");
  readonly parquet: typeof import("./parquet/library.ts");
}

const loaded = new WeakMap<Host, Partial<Libraries>>();

/** A format's library. It arrives as text, since that is the only way into the sandbox and into a thread. */
export async function loadLibrary<Name extends LibraryName>(host: Host, name: Name): Promise<Libraries[Name]> {
  const known = loaded.get(host)?.[name];
  if (known !== undefined) return known as Libraries[Name];
  const library: Libraries[Name] = new Function(`${await host.libraryCode(name)}\nreturn library;`)();
  loaded.set(host, { ...loaded.get(host), [name]: library });
  return library;
}
