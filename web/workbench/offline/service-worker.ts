/**
 * Serves the site from a complete, verified copy of one release. It is built as one self-contained file.
 *
 * A new release takes over as soon as all of it is stored, so the next load gets it. Tabs that are open still get
 * their own release's files, since an asset's name holds a hash of its content and a cache stays while a tab needs it.
 *
 * Python's files are part of the copy only from its first use on.
 */
import { isPythonFile, PAGE_FILE, pythonMark, type Release, releaseKey } from "./release.ts";

// TypeScript cannot load the types of a page and of a service worker together.
interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}

interface WorkerEvents {
  install: LastingEvent;
  activate: LastingEvent;
  message: LastingEvent & { readonly source: { postMessage(message: string): void } | null };
  fetch: { readonly request: Request; respondWith(response: Promise<Response>): void };
}

declare const self: {
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener<Type extends keyof WorkerEvents>(type: Type, listener: (event: WorkerEvents[Type]) => void): void;
};

/** The build writes it in front of this code. */
declare const RELEASE: Release;

const SITE: string = self.registration.scope;
const OWN_CACHE: string = releaseKey(SITE, RELEASE.id);
const PATHS: readonly string[] = Object.keys(RELEASE.files);

/** The files whose names change with their content. */
const isHashed = (path: string): boolean => path.startsWith("assets/");

async function siteCaches(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(releaseKey(SITE, "")));
}

async function storedCopy(path: string): Promise<Response | undefined> {
  for (const cacheName of isHashed(path) ? await siteCaches() : [OWN_CACHE]) {
    const response = await caches.match(SITE + path, { cacheName, ignoreVary: true });
    if (response !== undefined) {
      return response;
    }
  }
  return undefined;
}

async function download(path: string): Promise<Response> {
  const integrity = RELEASE.files[path];
  const ask = (cache: RequestCache): Promise<Response> => fetch(SITE + path, { integrity, cache, priority: "low" });
  // The browser's own cache has what the page has just loaded, but it may also have a file of an earlier release.
  return ask("default").catch(() => ask("reload"));
}

/** Some hosts add to HTML as they serve it, so the page is known by the id in it and not by a hash. */
async function downloadPage(): Promise<Response> {
  const response = await fetch(SITE + PAGE_FILE, { cache: "reload" });
  if (!response.ok || !(await response.clone().text()).includes(RELEASE.id)) {
    throw new Error(`${PAGE_FILE} is not yet that of release ${RELEASE.id}.`);
  }
  return response;
}

async function store(path: string, response: Response): Promise<void> {
  // A browser refuses a redirected response as a page, and a copy has forgotten that it was one.
  await (await caches.open(OWN_CACHE)).put(SITE + path, new Response(response.body, response));
}

async function storeIfMissing(path: string): Promise<void> {
  if (await caches.match(SITE + path, { cacheName: OWN_CACHE, ignoreVary: true })) return;
  await store(path, (await storedCopy(path)) ?? (await download(path)));
}

const underWay: Map<string, Promise<void>> = new Map();

/** A file that a tab asks for while the copy is being completed is downloaded once. */
function keep(path: string): Promise<void> {
  const keeping = underWay.get(path) ?? storeIfMissing(path).finally(() => underWay.delete(path));
  underWay.set(path, keeping);
  return keeping;
}

async function keepPythonIfUsed(): Promise<void> {
  if (await caches.has(pythonMark(SITE))) await Promise.all(PATHS.filter(isPythonFile).map(keep));
}

/** If a file is missing or differs, as in the middle of an upload, this fails, and the next check tries again. */
async function install(): Promise<void> {
  await store(PAGE_FILE, await downloadPage());
  await Promise.all(PATHS.filter((path) => !isPythonFile(path)).map(keep));
  await keepPythonIfUsed();
  await self.skipWaiting();
}

async function dropUnusedReleases(): Promise<void> {
  const names = await siteCaches();
  const { held = [] } = await navigator.locks.query();
  const { installing, waiting } = self.registration;
  // A release that is on its way in has a cache, and no tab yet.
  if (installing === null && waiting === null) {
    const unused = names.filter((name) => name !== OWN_CACHE && !held.some((lock) => lock.name === name));
    await Promise.all(unused.map((name) => caches.delete(name)));
  }
}

/** The path of the site's file that a request is for, or null if it is for anything else. */
function pathOf({ method, url }: Request): string | null {
  const path = url.replace(/[?#].*/s, "").slice(SITE.length) || PAGE_FILE;
  const isOfSite = path === PAGE_FILE || isHashed(path) || Object.hasOwn(RELEASE.files, path);
  return method === "GET" && url.startsWith(SITE) && isOfSite ? path : null;
}

async function answer(request: Request, path: string): Promise<Response> {
  // With full storage, Python still works online.
  if (isPythonFile(path) && PATHS.includes(path)) await keep(path).catch(() => {});
  return (await storedCopy(path).catch(() => undefined)) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

// A tab asks which release this is, also when it has first used Python.
self.addEventListener("message", (event) => {
  event.source?.postMessage(RELEASE.id);
  // An old release may have files that this one can take over. Those that cannot be had now are tried at the next load.
  event.waitUntil(Promise.allSettled([keepPythonIfUsed()]).then(dropUnusedReleases));
});

self.addEventListener("fetch", (event) => {
  const path = pathOf(event.request);
  if (path !== null) {
    event.respondWith(answer(event.request, path));
  }
});
