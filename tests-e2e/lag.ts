// A test that acts before the page is ready passes on a quick machine, and fails now and then on a busy one.
// TICKPAD_LAG makes one thing late, so that such a test fails every time. Two late things would hide each other.

import { setTimeout as delay } from "node:timers/promises";
import type { BrowserContext } from "@playwright/test";

const LAG_MS: number = 500;

const LAGS: Readonly<Record<string, (context: BrowserContext) => Promise<unknown>>> = {
  downloads: (context) => context.route("**/assets/*", (route) => delay(LAG_MS).then(() => route.fallback())),
  // From the page to its workers. They keep their order.
  messages: (context) =>
    context.addInitScript((lagMs) => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (this: Worker, ...args: unknown[]): void {
        setTimeout(() => Reflect.apply(postMessage, this, args), lagMs);
      };
    }, LAG_MS),
};

export async function addLag(context: BrowserContext): Promise<void> {
  const kind = process.env.TICKPAD_LAG;
  if (kind === undefined) {
    return;
  }
  const lag = LAGS[kind];
  if (lag === undefined) {
    throw new Error(`TICKPAD_LAG is "${kind}", but must be ${Object.keys(LAGS).join(" or ")}.`);
  }
  await lag(context);
}
