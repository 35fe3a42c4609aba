/** A thread's code as text, in lazy chunks. `web/build/code-modules.ts` builds them. */
declare module "virtual:code-texts" {
  type Loader<Value> = () => Promise<{ default: Value }>;
  export const thread: Loader<string>;
  export const parts: Loader<Readonly<Record<string, Loader<string>>>>;
  /** Pyodide's. */
  export const pieces: Readonly<Record<string, Loader<string>>>;
}

/** Exists only in code that `web/build/bundle-runtime.ts` has built. It is where that gets its lazy parts from. */
declare const partLoader: { codeOf(name: string): Promise<string> } | undefined;
