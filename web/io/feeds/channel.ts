// One server's messages, for any number of tables. It is open while its maker or one of those holds it.

import type { Engine, Outside } from "../../engine/engine.ts";
import type { Stall } from "../../engine/graph/stalls.ts";
import { LivenessReferent } from "../../engine/scopes/liveness.ts";
import { describeUrl } from "../source/file-source.ts";
import type { Connect, Ending } from "./connection.ts";
import { createJitter } from "./jitter.ts";
import { Link, type LinkOptions } from "./link.ts";
import type { Message } from "./message.ts";
import { Problems } from "./problems.ts";

export type Trouble = Pick<Stall, "state" | "reason">;

export interface Subscriber {
  readonly problems: Problems;
  readonly hasRows: boolean;
  receive(message: Message): void;
  /** Null says that a connection has opened. */
  noteTrouble(trouble: Trouble | null): void;
  /** No message follows. `failure` is for one that never could have come. */
  close(failure?: Error): void;
}

/** A script's own part in the talk. Neither may throw. */
export interface Hooks {
  onOpen?: (() => void) | undefined;
  onMessage?: ((message: Message) => void) | undefined;
}

/** So that each attempt shows, unless they are frantic. */
const MOST_LOSS_LINES: number = 10;
const MOST_UNSENT: number = 1_000;

export class Channel extends LivenessReferent implements Outside {
  readonly isConnection = true;
  readonly name: string;
  readonly link: Link;
  readonly problems: Problems;
  messages = 0;
  private readonly subscribers = new Set<Subscriber>();
  private trouble: Trouble | null = { state: "connecting", reason: null };
  private transmit: ((text: string) => void) | undefined;
  private readonly unsent: string[] = [];
  private isLossReported = false;

  constructor(
    readonly engine: Engine,
    source: URL | string,
    connect: Connect,
    options: LinkOptions,
    readonly hooks: Hooks = {},
  ) {
    super();
    this.name = typeof source === "string" ? source : describeUrl(source);
    this.problems = new Problems(engine, this.name);
    this.link = new Link(engine.clock, createJitter(engine), connect, options, {
      onMessage: (message) => this.receive(message),
      onWarning: (text) => this.warn("server", text, 1),
      onOpen: (send) => this.recover(send),
      onLoss: (reason, millis) => this.lose(reason, millis),
      onEnd: (ending) => this.end(ending),
    });
  }

  open(): void {
    this.engine.checkOpen();
    this.engine.outside.add(this);
    this.link.open();
  }

  checkOpen(): void {
    if (this.link.state === "closed")
      throw new Error(`The connection to ${this.name} has closed. ${this.problems.latest ?? ""}`.trim());
  }

  subscribe(subscriber: Subscriber): void {
    this.retain();
    this.subscribers.add(subscriber);
    subscriber.noteTrouble(this.trouble);
  }

  unsubscribe(subscriber: Subscriber): void {
    if (this.subscribers.delete(subscriber)) this.release();
  }

  /** While there is no connection, it waits for the next. */
  send(text: string): void {
    this.checkOpen();
    if (this.link.state === "open") this.transmit?.(text);
    else if (this.unsent.length < MOST_UNSENT) this.unsent.push(text);
    else
      throw new Error(
        `${MOST_UNSENT.toLocaleString("en-US")} messages are already waiting for a connection to ${this.name}.`,
      );
  }

  close(): void {
    if (this.link.state !== "closed") this.setTrouble({ state: "closed", reason: null });
    this.shutDown(undefined);
  }

  protected destroy(): [] {
    this.close();
    return [];
  }

  private shutDown(failure: Error | undefined): void {
    this.link.close();
    this.engine.outside.delete(this);
    for (const subscriber of [...this.subscribers]) subscriber.close(failure);
  }

  private receive(message: Message): void {
    const { link } = this;
    this.messages++;
    if (this.subscribers.size === 0) link.noteSuccess();
    this.hooks.onMessage?.(message);
    // The script may have dropped the connection for this very message.
    if (link.state === "waiting") return;
    for (const subscriber of this.subscribers) subscriber.receive(message);
  }

  private setTrouble(trouble: Trouble | null): void {
    this.trouble = trouble;
    for (const subscriber of this.subscribers) subscriber.noteTrouble(trouble);
  }

  private noteProblem(problem: string): void {
    for (const { problems } of [this, ...this.subscribers]) problems.latest = problem;
  }

  private warn(topic: string, problem: string, mostInAMinute: number): boolean {
    this.noteProblem(problem);
    return this.problems.warn(topic, problem, mostInAMinute);
  }

  private lose(reason: string, delayMillis: number): void {
    this.setTrouble({ state: this.link.connections === 0 ? "connecting" : "reconnecting", reason });
    if (this.warn("loss", `${reason} Trying again in ${delayMillis / 1000} s.`, MOST_LOSS_LINES))
      this.isLossReported = true;
  }

  /** The console's last word on the connection is never that it is lost while it is up. */
  private recover(send: Channel["transmit"]): void {
    this.transmit = send;
    this.setTrouble(null);
    const again = this.link.connections > 1 ? " again" : "";
    if (this.isLossReported) this.engine.host.log("info", `Feed ${this.name}: Connected${again}.`);
    this.isLossReported = false;
    // A login goes first.
    this.hooks.onOpen?.();
    if (this.link.state === "open") for (const text of this.unsent.splice(0)) send?.(text);
  }

  /** Rows that have come are never lost to a failure. */
  private end({ kind, reason }: Ending): void {
    const subscribers = [...this.subscribers];
    this.setTrouble({ state: "closed", reason });
    this.noteProblem(reason);
    const hasWorked = kind === "rejected" ? subscribers.some(({ hasRows }) => hasRows) : this.link.connections > 0;
    const failure =
      hasWorked || kind === "finished" ? undefined : new Error(`Cannot connect to ${this.name}. ${reason}`);
    this.shutDown(failure);
    if (failure === undefined)
      this.engine.host.log(kind === "rejected" ? "warn" : "info", `The feed ${this.name} has closed. ${reason}`);
    else if (subscribers.length === 0) this.engine.reportFailure(failure);
  }
}
