/**
 * A script that exhausts its JavaScript heap takes the whole tab with it, and no code of the page hears of that. So a
 * running script leaves a mark in localStorage, which every orderly end removes, and holds a lock of the same name,
 * which the browser frees however the tab ends. A mark without its lock is what a crash leaves.
 *
 * A browser that is closed as a whole may leave the same. A cookie that ends with the browser tells the two apart, and
 * once it is gone only the mark of a script that was busy counts: that script may have been why the browser ended.
 *
 * A hidden tab has no mark, since browsers discard such tabs without a word. Without storage or locks there is none.
 */

import type { ScriptRun } from "../../shell/run/script-run.ts";

const KEY_PREFIX: string = "tickpad.running.";
const BUSY: string = "busy";
const BUSY_MS: number = 1_000;
const COOKIE: string = "tickpad.session";

function setMark(key: string, mark: string | null): void {
  try {
    if (mark === null) {
      localStorage.removeItem(key);
    } else {
      localStorage.setItem(key, mark);
    }
  } catch {
    // The page has already warned that storage is blocked or full.
  }
}

/** The same in every tab, until the browser ends. */
function sessionToken(): string {
  const known = document.cookie.split("; ").find((cookie) => cookie.startsWith(`${COOKIE}=`));
  const cookie = known ?? `${COOKIE}=${Date.now()}`;
  // biome-ignore lint/suspicious/noDocumentCookie: not every browser has the Cookie Store API
  if (known === undefined) document.cookie = `${cookie}; SameSite=Strict`;
  return cookie;
}

/** Keeps a script marked until its run is stopped. */
export function markRunning(scriptId: string, run: ScriptRun): void {
  const [key, { signal }] = [KEY_PREFIX + scriptId, run];
  const follow = (): void => setMark(key, document.hidden ? null : run.silentMillis >= BUSY_MS ? BUSY : sessionToken());
  const hold = async (): Promise<void> => {
    if (signal.aborted) return;
    follow();
    document.addEventListener("visibilitychange", follow, { signal });
    run.addEventListener("silence", follow, { signal });
    await new Promise((resolve) => signal.addEventListener("abort", resolve));
  };
  signal.addEventListener("abort", () => setMark(key, null));
  // A browser that blocks storage refuses locks too.
  navigator.locks?.request(key, { mode: "shared" }, hold).catch(() => {});
}

/** Whether the script was running in a tab that crashed. It says so once. */
export async function diedWithTab(scriptId: string): Promise<boolean> {
  const key = KEY_PREFIX + scriptId;
  try {
    if (localStorage.getItem(key) === null) return false;
    const { held = [] } = await navigator.locks.query();
    // A run in another tab may have ended meanwhile, and it removes its mark before it lets go of its lock.
    const mark = localStorage.getItem(key);
    if (held.some(({ name }) => name === key) || mark === null) return false;
    localStorage.removeItem(key);
    return mark === BUSY || mark === sessionToken();
  } catch {
    return false;
  }
}
