/**
 * A script that exhausts its JavaScript heap takes the whole tab with it, and no code of the page hears of that. So a
 * running script leaves a mark in localStorage, which every orderly end removes, and holds a lock of the same name,
 * which the browser frees however the tab ends. A mark without its lock is what a crash leaves.
 *
 * A hidden tab has no mark, since browsers discard such tabs without a word. Without storage or locks there is none.
 */

const KEY_PREFIX: string = "tickpad.running.";

function setMark(key: string, isSet: boolean): void {
  try {
    if (isSet) {
      localStorage.setItem(key, "");
    } else {
      localStorage.removeItem(key);
    }
  } catch {
    // The page has already warned that storage is blocked or full.
  }
}

/** Keeps a script marked until the signal aborts. */
export function markRunning(scriptId: string, signal: AbortSignal): void {
  const key = KEY_PREFIX + scriptId;
  const follow = (): void => setMark(key, !document.hidden);
  const hold = async (): Promise<void> => {
    if (signal.aborted) return;
    follow();
    document.addEventListener("visibilitychange", follow, { signal });
    await new Promise((resolve) => signal.addEventListener("abort", resolve));
  };
  signal.addEventListener("abort", () => setMark(key, false));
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
    if (held.some(({ name }) => name === key) || localStorage.getItem(key) === null) return false;
    localStorage.removeItem(key);
    return true;
  } catch {
    return false;
  }
}
