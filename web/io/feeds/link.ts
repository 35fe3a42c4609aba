// Keeps a connection up: each one that ends is followed by another, after a delay that doubles until one works.
// Delays are spread at random, so that the clients which a server drops together do not come back together.

import type { Clock } from "../../time/clock.ts";
import { retryAfterMillis } from "../source/retry-after.ts";
import type { Connect, ConnectionEvents, Ending } from "./connection.ts";
import type { ConnectionOptions } from "./options.ts";

export type FeedState = "connecting" | "open" | "waiting" | "closed";

export interface LinkEvents extends Pick<ConnectionEvents, "onOpen" | "onMessage" | "onWarning"> {
  /** Another connection follows after the delay. */
  onLoss(reason: string, delayMillis: number): void;
  /** None follows. */
  onEnd(ending: Ending): void;
}

export interface LinkOptions extends ConnectionOptions {
  /** Each connection may say something new to the server, such as a fresh key. */
  readonly greetsAfresh?: boolean;
}

/** A server may ask for no delay at all, which doubling would never lengthen. */
const SHORTEST_ASKED_MILLIS = 100;

function nanosOf(millis: number): bigint {
  return BigInt(Math.ceil(millis * 1e6));
}

export class Link {
  state: FeedState = "connecting";
  /** How many connections have opened. */
  connections = 0;
  private attempt = new AbortController();
  private cancelTimer: (() => void) | undefined;
  private lastHeard = 0n;
  /** The connections that have ended since one worked. */
  private losses = 0;
  private hasAttemptWorked = false;
  private askedMillis: number | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly jitter: () => number,
    private readonly connect: Connect,
    private readonly options: LinkOptions,
    private readonly events: LinkEvents,
  ) {}

  open(): void {
    this.state = "connecting";
    this.attempt = new AbortController();
    this.hasAttemptWorked = false;
    const { signal } = this.attempt;
    const whileCurrent =
      <Arguments extends unknown[]>(handle: (...args: Arguments) => void) =>
      (...args: Arguments): void => {
        if (signal.aborted) return;
        this.lastHeard = this.clock.now();
        handle(...args);
      };
    const events: ConnectionEvents = {
      onOpen: whileCurrent((send) => {
        this.state = "open";
        this.connections++;
        this.events.onOpen(send);
      }),
      onMessage: whileCurrent(this.events.onMessage),
      onActivity: whileCurrent(() => {}),
      onRetryDelay: whileCurrent((millis) => {
        this.askedMillis = Math.max(millis, SHORTEST_ASKED_MILLIS);
      }),
      onWarning: whileCurrent(this.events.onWarning),
    };
    this.lastHeard = this.clock.now();
    this.watchForSilence();
    void this.connect(events, signal)
      .catch((error: unknown): Ending => ({ kind: "refused", reason: String(error) }))
      .then(whileCurrent((ending) => this.end(ending)));
  }

  /** Starts the delays afresh. A message alone proves nothing: it may be an error that comes before each close. */
  noteSuccess(): void {
    this.losses = 0;
    this.hasAttemptWorked = true;
  }

  /** Treats the connection as lost. */
  drop(reason: string): void {
    if (this.state === "open") this.end({ kind: "lost", reason });
  }

  close(): void {
    this.state = "closed";
    this.disconnect();
  }

  private disconnect(): void {
    this.cancelTimer?.();
    this.attempt.abort();
  }

  private watchForSilence(): void {
    const { idleTimeoutMs } = this.options;
    if (idleTimeoutMs === undefined) return;
    const left = this.lastHeard + nanosOf(idleTimeoutMs) - this.clock.now();
    if (left > 0n) this.cancelTimer = this.clock.startTimer(left, () => this.watchForSilence());
    else this.end({ kind: "lost", reason: `Nothing arrived for ${idleTimeoutMs} ms.` });
  }

  private isWorthRetrying({ kind }: Ending): boolean {
    // Once a request has worked, a refusal is more likely a server that is restarting than a mistake in the script.
    if (kind === "refused") return this.connections > 0;
    // A key that worked may only have expired.
    if (kind === "rejected") return this.hasAttemptWorked && this.options.greetsAfresh === true;
    return kind === "lost";
  }

  /** What the script sets is the most to wait, and what the server asks for is the least. */
  private nextDelayMillis({ answer }: Ending): number {
    const { options } = this;
    const { retryMs = this.askedMillis ?? 500, maxRetryMs = Math.max(retryMs, 30_000) } = options;
    const half = Math.min(retryMs * 2 ** this.losses++, maxRetryMs, Number.MAX_SAFE_INTEGER) / 2;
    const asked = options.retryMs === undefined ? (this.askedMillis ?? 0) : 0;
    const least = Math.min(Math.max(half, asked), (options.maxRetryMs ?? Number.MAX_SAFE_INTEGER) - half);
    const busy = (answer && retryAfterMillis(answer, this.clock)) ?? 0;
    const share = this.jitter();
    return Math.ceil(Math.min(Math.max(least + half * share, busy * (1 + share / 4)), Number.MAX_SAFE_INTEGER));
  }

  private end(ending: Ending): void {
    this.disconnect();
    if (this.options.reconnect === false || !this.isWorthRetrying(ending)) {
      this.state = "closed";
      this.events.onEnd(ending);
      return;
    }
    const delayMillis = this.nextDelayMillis(ending);
    this.state = "waiting";
    this.cancelTimer = this.clock.startTimer(nanosOf(delayMillis), () => this.open());
    this.events.onLoss(ending.reason, delayMillis);
  }
}
