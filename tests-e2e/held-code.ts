// Starting Monaco and its type checker costs more than most tests do, so their downloads wait until a test needs them.

import type { BrowserContext } from "@playwright/test";

const FILES = { editor: "**/assets/monaco-*.js", types: "**/assets/*ts.worker-*.js" } as const;

export type HeldCode = keyof typeof FILES;

const releasers: WeakMap<BrowserContext, Map<string, () => void>> = new WeakMap();

export async function holdCode(context: BrowserContext): Promise<void> {
  const byName = new Map<string, () => void>();
  releasers.set(context, byName);
  for (const [name, pattern] of Object.entries(FILES)) {
    const wanted = new Promise<void>((resolve) => byName.set(name, resolve));
    await context.route(pattern, (route) => wanted.then(() => route.fallback()));
  }
}

export function releaseCode(context: BrowserContext, name: HeldCode): void {
  releasers.get(context)?.get(name)?.();
}
