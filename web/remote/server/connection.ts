// Runs read-only queries on one server, and stops each there when it is no longer wanted.

import type { Engine } from "../../engine/engine.ts";
import type { Job } from "../../io/job.ts";
import { type Dialect, dialectOf } from "../sql/dialect.ts";
import { type ClickHouseOptions, Endpoint, type Parameters, Unreachable } from "./endpoint.ts";
import { exceptionIn, SETTING_CODES, ServerError } from "./errors.ts";
import { ResponseBytes } from "./response-bytes.ts";

const DEFAULT_TIMEOUT_MILLIS = 180_000;
const LONGEST_TIMER_MILLIS: number = 2 ** 31 - 1;
const PROGRESS_MILLIS = 500;
const SLOW_GREETING_MILLIS = 3000;
const KILL_MILLIS = 5000;
/** A profile can have these leave out rows, with no word of it. */
const SHORTENS = `(name LIKE '%overflow_mode%' AND value != 'throw') OR (name IN ('limit', 'offset', 'skip_unavailable_shards') AND value != '0')`;
const GREETING = `SELECT version(), anyIf(value, name = 'readonly'), arrayStringConcat(groupArrayIf(name, ${SHORTENS}), ',') FROM system.settings FORMAT TabSeparated`;

export interface Server {
  readonly dialect: Dialect;
  /** What goes with every query. */
  readonly parameters: Parameters;
  /** Whether the user's profile is read-only already, and so strictly that no setting can be sent. */
  readonly isLocked: boolean;
}

export interface QueryOptions {
  /** They are left out for a user who may send none. */
  readonly settings?: Parameters | undefined;
  /** Whether the server is to hold the result back until it is complete, so that an error comes in its place. */
  readonly isBuffered?: boolean | undefined;
  readonly signal?: AbortSignal | undefined;
  /** Whether to ask the server how far it is, while it has sent nothing. */
  readonly showsProgress?: boolean | undefined;
}

function freshId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(12));
  return `tickpad-${Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

export class Connection {
  readonly endpoint: Endpoint;
  private readonly timeoutMillis: number;
  private known: Server | undefined;

  constructor(
    readonly engine: Engine,
    url: URL,
    options: ClickHouseOptions,
  ) {
    this.endpoint = new Endpoint(url, options);
    this.timeoutMillis = Math.min(options.timeoutMs ?? DEFAULT_TIMEOUT_MILLIS, LONGEST_TIMER_MILLIS);
  }

  async server(job: Job): Promise<Server> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const isSlow = (): Promise<void> =>
      new Promise((resolve) => {
        timer = setTimeout(resolve, SLOW_GREETING_MILLIS);
      });
    const greet = (signal: AbortSignal): Promise<Server> =>
      Promise.race([this.greet(signal), isSlow().then(() => this.endpoint.refusesPreflight(signal))]);
    this.known ??= await this.watching(job.signal, greet).finally(() => clearTimeout(timer));
    return this.known;
  }

  /** The rows of a small result, as texts. */
  async rowsOf(query: string, job: Job): Promise<string[][]> {
    return this.run(`${query}\nFORMAT JSONCompact`, job, { isBuffered: true }, async (bytes) => {
      const body = await bytes.rest();
      try {
        return (JSON.parse(body) as { data: string[][] }).data.map((row) => row.map(String));
      } catch {
        throw exceptionIn(body) ?? new ServerError("Its answer is no result.", false);
      }
    });
  }

  async run<Result>(
    query: string,
    job: Job,
    options: QueryOptions,
    read: (bytes: ResponseBytes) => Promise<Result>,
  ): Promise<Result> {
    const server = await this.server(job);
    const id = freshId();
    const parameters = {
      ...server.parameters,
      ...(!server.isLocked && options.settings),
      ...(options.isBuffered && { wait_end_of_query: "1" }),
      query_id: id,
    };
    const cancel = AbortSignal.any([job.signal, ...(options.signal ? [options.signal] : [])]);
    const body = async (signal: AbortSignal, onActivity: () => void): Promise<Result> => {
      const answer = this.endpoint.send(parameters, query, signal);
      if (options.showsProgress) void this.showProgress(server, id, job, answer, signal);
      const response = await answer;
      return read(new ResponseBytes(response.body ?? new Blob().stream(), onActivity));
    };
    return this.watching(cancel, body, () => this.kill(server, id));
  }

  /** Ends the work on silence, on `cancel` and with the runtime. `stop` is for work that the server may still be doing. */
  private async watching<Result>(
    cancel: AbortSignal,
    work: (signal: AbortSignal, onActivity: () => void) => Promise<Result>,
    stop?: () => Promise<void>,
  ): Promise<Result> {
    const { engine, timeoutMillis } = this;
    engine.checkOpen();
    cancel.throwIfAborted();
    const own = new AbortController();
    const signal = AbortSignal.any([cancel, own.signal]);
    // The network keeps its own time, whatever the runtime's clock does.
    let timer: ReturnType<typeof setTimeout> | undefined;
    const silence = `It sent nothing for ${timeoutMillis} ms, so the query was cancelled. Narrow it with where, or raise the option timeoutMs.`;
    const onActivity = (): void => {
      clearTimeout(timer);
      timer = setTimeout(() => own.abort(new ServerError(silence, true)), timeoutMillis);
    };
    let stopping: Promise<void> | undefined;
    const abandon = (reason?: unknown): Promise<void> | undefined => {
      own.abort(reason);
      stopping ??= stop?.();
      return stopping;
    };
    const outside = { close: () => abandon(new Error("The runtime is closed.")) };
    engine.outside.add(outside);
    onActivity();
    try {
      return await work(signal, onActivity);
    } catch (thrown) {
      const error: unknown = signal.aborted ? signal.reason : thrown;
      const hasEnded = error instanceof Unreachable || (error instanceof ServerError && error.code !== undefined);
      if (hasEnded) own.abort();
      else void abandon();
      throw error instanceof ServerError ? this.endpoint.placed(error) : error;
    } finally {
      clearTimeout(timer);
      // A runtime that closes next waits for the server to hear.
      void Promise.resolve(stopping).then(() => engine.outside.delete(outside));
    }
  }

  /** A page asks for the CORS header, unless the user may not send that setting. */
  private async greet(signal: AbortSignal, asksForCors: boolean = typeof origin === "string"): Promise<Server> {
    const cors: Parameters = asksForCors ? { add_http_cors_header: "1" } : {};
    let answer: string;
    try {
      answer = await (await this.endpoint.send({ ...cors, query: GREETING }, null, signal)).text();
    } catch (error) {
      const isRefused =
        error instanceof Unreachable || (error instanceof ServerError && SETTING_CODES.has(error.code ?? 0));
      if (asksForCors && isRefused) return this.greet(signal, false);
      throw error;
    }
    const [, version, readonly, listed = ""] = /^(\d+\.[\w.-]+)\t(\d)\t([\w,]*)\n$/.exec(answer) ?? [];
    if (version === undefined)
      throw new ServerError("Its answer is not one that ClickHouse's HTTP interface gives. Check the URL.", false);
    const dialect = dialectOf(version);
    const isLocked = readonly === "1";
    if (isLocked || dialect.isLegacy) this.engine.host.wantNotice?.();
    const shortening = listed.split(",").filter(Boolean);
    if (isLocked && shortening.length > 0) {
      const names = shortening.join(", ");
      this.engine.host.log(
        "warn",
        `ClickHouse at ${this.endpoint.name} may leave rows out of any result, since the user's profile sets ${names}.`,
      );
    }
    const whole = Object.fromEntries(shortening.map((name) => [name, name.includes("overflow_mode") ? "throw" : "0"]));
    // Level 1 would also forbid table functions. The other setting ends a query whose tab has closed.
    const settings = {
      ...whole,
      readonly: "2",
      ...(!dialect.isLegacy && { cancel_http_readonly_queries_on_client_close: "1" }),
    };
    return { dialect, isLocked, parameters: { ...cors, ...(!isLocked && settings) } };
  }

  /** A read-only user may end their own queries. If this fails, there is nothing more to try. */
  private async kill({ parameters }: Server, id: string): Promise<void> {
    const query = `KILL QUERY WHERE query_id = '${id}' ASYNC`;
    await this.endpoint
      .send(parameters, query, AbortSignal.timeout(KILL_MILLIS), true)
      .then((response) => response.text())
      .catch(() => undefined);
  }

  /** It gives up at the first refusal, since a user may not be allowed to look. */
  private async showProgress(
    { parameters }: Server,
    id: string,
    job: Job,
    answer: Promise<unknown>,
    signal: AbortSignal,
  ): Promise<void> {
    const query = `SELECT read_rows / total_rows_approx FROM system.processes WHERE query_id = '${id}' FORMAT TabSeparated`;
    const answered = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const ask = async (): Promise<void> => {
      const response = await this.endpoint.send(parameters, query, AbortSignal.any([signal, answered.signal]));
      const fraction = Number.parseFloat(await response.text());
      if (answered.signal.aborted) return;
      if (Number.isFinite(fraction)) await job.pause(fraction);
      later();
    };
    const later = (): void => {
      timer = setTimeout(() => void ask().catch(() => undefined), PROGRESS_MILLIS);
    };
    later();
    await answer.catch(() => undefined);
    answered.abort();
    clearTimeout(timer);
  }
}
