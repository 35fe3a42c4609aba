/** What the build, the page and the service worker agree on. */

export const PAGE_FILE: string = "index.html";
export const WORKER_FILE: string = "service-worker.js";

/** The name of the page's meta element that holds its release's id. It is empty in development. */
export const RELEASE_META: string = "tickpad-release";

export interface Release {
  readonly id: string;
  /** The integrity hash of each file but the page, by its path in the site. */
  readonly files: Readonly<Record<string, string>>;
}

/**
 * The name of a release's cache, and of the lock that its tabs hold while they need that cache. Copies of the site
 * under several paths of one origin stay apart.
 */
export function releaseKey(siteUrl: string, id: string): string {
  return `tickpad ${siteUrl} ${id}`;
}

/** The files that are stored only for someone who has used Python: Pyodide, the package, and what the editor knows of it. */
export function isPythonFile(path: string): boolean {
  return /^assets\/(page-)?(python|pyodide)-/.test(path);
}

/** The name of an empty cache, which is there once Python has been used. It outlasts releases. */
export function pythonMark(siteUrl: string): string {
  return `tickpad-python ${siteUrl}`;
}
