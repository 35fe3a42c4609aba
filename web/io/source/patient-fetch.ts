// A file's request, which is repeated when a busy server says when.

import { SECOND } from "../../time/duration.ts";
import type { Job } from "../job.ts";
import { retryAfterMillis } from "./retry-after.ts";

const MOST_WAITS = 3;
const LONGEST_WAIT_SECONDS = 60;

/** At least 1, so that a date that has just passed does not use up every try at once. */
function secondsAsked(response: Response, job: Job): number | undefined {
  const millis = retryAfterMillis(response, job.engine.clock);
  return millis === undefined ? undefined : Math.ceil(millis / 1000) || 1;
}

function describeWait(seconds: number): string {
  if (seconds < 120) return `${seconds} s`;
  return seconds < 7200 ? `${Math.ceil(seconds / 60)} min` : `${Math.ceil(seconds / 3600)} h`;
}

/** Ends early if the job is cancelled. */
function wait(seconds: number, { engine, signal }: Job): Promise<void> {
  return new Promise((resolve) => {
    signal.throwIfAborted();
    const cancelTimer = engine.clock.startTimer(BigInt(seconds) * SECOND, resolve);
    signal.addEventListener("abort", () => {
      cancelTimer();
      resolve();
    });
  });
}

/** Gives the last answer, which may still be a refusal. `name` is what the console calls the file. */
export async function fetchPatiently(url: URL, name: string, job: Job, init: RequestInit = {}): Promise<Response> {
  for (let waits = 0; ; waits++) {
    const response = await fetch(url, { signal: job.signal, ...init });
    const seconds = secondsAsked(response, job);
    if (seconds === undefined || seconds > LONGEST_WAIT_SECONDS || waits === MOST_WAITS) return response;
    // A body that broke off is no reason to give up.
    response.body?.cancel().catch(() => {});
    job.engine.host.log("warn", `The server of ${name} answered ${response.status}. Trying again in ${seconds} s.`);
    await wait(seconds, job);
  }
}

/** The sentence to add to the error for a refusal, with its leading space, or nothing. */
export function retryAdvice(response: Response, job: Job): string {
  const seconds = secondsAsked(response, job);
  return seconds === undefined ? "" : ` Try again in ${describeWait(seconds)}.`;
}
