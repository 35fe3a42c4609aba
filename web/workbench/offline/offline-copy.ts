// The page's side of offline use. service-worker.ts is the other.

import "./offline-copy.css";
import { afterFirstTick } from "../../shell/first-tick.ts";
import { NoticeList } from "../../shell/notices/notice-list.ts";
import { pythonMark, RELEASE_META, releaseKey, WORKER_FILE } from "./release.ts";

const SITE: string = new URL(".", location.href).href;

/** Long enough for the page to open the workspace and start its script. */
const HEAD_START_MS: number = 2_000;
const CHECK_INTERVAL_MS: number = 3_600_000;

/** An object store that may not list its files answers 403 for a missing one. Any other error may pass. */
const GONE_STATUSES: readonly number[] = [403, 404, 410];

/** Has the site stored for offline use, and tells the user when there is a newer release than this tab's. */
export async function keepOfflineCopy(): Promise<void> {
  const id = document.querySelector<HTMLMetaElement>(`meta[name="${RELEASE_META}"]`)?.content;
  try {
    // Plain HTTP has no service workers, and development has no release.
    if (id && "serviceWorker" in navigator) {
      markUseOfPython();
      await Promise.all([holdRelease(id), register(id)]);
    }
  } catch {
    // Storage is blocked, or the network has gone. The site works without a copy, and the next visit tries again.
  }
}

/** Keeps this release's files from being dropped. The browser frees the lock when the tab goes. */
function holdRelease(id: string): Promise<void> {
  return navigator.locks.request(releaseKey(SITE, id), { mode: "shared" }, () => new Promise<void>(() => {}));
}

function askRelease(): void {
  const { controller } = navigator.serviceWorker;
  if (controller?.scriptURL === SITE + WORKER_FILE) controller.postMessage("release?");
}

/** The worker cannot tell by itself, since Python's first use may come before it controls the page. */
function markUseOfPython(): void {
  new PerformanceObserver((entries, observer) => {
    if (!entries.getEntries().some(({ name }) => name.startsWith(`${SITE}assets/pyodide-`))) return;
    observer.disconnect();
    caches.open(pythonMark(SITE)).then(askRelease, () => {});
  }).observe({ type: "resource", buffered: true });
}

async function register(id: string): Promise<void> {
  const workers = navigator.serviceWorker;
  const notices = new NoticeList();
  notices.className = "release";
  workers.addEventListener("controllerchange", askRelease);
  workers.onmessage = ({ data }: MessageEvent<string>): void => {
    if (data === id) {
      notices.remove();
    } else {
      void offerReload(notices);
    }
  };
  await new Promise((resolve) => setTimeout(resolve, HEAD_START_MS));
  await afterFirstTick();
  askRelease();
  setInterval(checkForRelease, CHECK_INTERVAL_MS);
  window.addEventListener("online", checkForRelease);
  document.addEventListener("visibilitychange", () => document.hidden || checkForRelease());
  await checkForRelease();
}

async function offerReload(notices: NoticeList): Promise<void> {
  document.body.append(notices);
  const text = "A new version of Tickpad is ready. Reloading restarts a running script.";
  if (await notices.show({ key: "release", tone: "info", text, choices: ["Reload"] })) {
    location.reload();
  }
}

/** The browser also answers with the registration of a site further up the path. */
async function ownRegistration(): Promise<ServiceWorkerRegistration | undefined> {
  const registration = await navigator.serviceWorker.getRegistration();
  return registration?.scope === SITE ? registration : undefined;
}

async function checkForRelease(): Promise<void> {
  try {
    await ((await ownRegistration())?.update() ?? navigator.serviceWorker.register(WORKER_FILE));
  } catch {
    await leaveIfSiteIsGone().catch(() => {});
  }
}

/** The copy would otherwise hide for ever whatever is served here next, as happens on a local port. */
async function leaveIfSiteIsGone(): Promise<void> {
  const { status, ok, headers } = await fetch(WORKER_FILE, { cache: "no-store" });
  if (GONE_STATUSES.includes(status) || (ok && headers.get("Content-Type")?.startsWith("text/html"))) {
    await (await ownRegistration())?.unregister();
  }
}
