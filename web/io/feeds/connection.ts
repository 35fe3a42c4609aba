import type { HttpAnswer } from "../source/retry-after.ts";
import type { Message } from "./message.ts";

export interface Ending {
  /** A sentence. It never holds the URL's query or a header, which may be secret. */
  readonly reason: string;
  /**
   * `refused`: the same request is unlikely to fare better. `rejected`: the server took the connection, and then
   * objected to this client. `finished`: it has asked for no more requests.
   */
  readonly kind: "lost" | "refused" | "rejected" | "finished";
  /** The HTTP answer that ended it, which may say when to come back. */
  readonly answer?: HttpAnswer;
}

export interface ConnectionEvents {
  /** `send` is for a connection that goes both ways. */
  onOpen(send?: (text: string) => void): void;
  onMessage(message: Message): void;
  /** Something arrived that is no message, but shows that the connection lives. */
  onActivity(): void;
  /** The server says how long to wait before connecting again. */
  onRetryDelay(millis: number): void;
  onWarning(text: string): void;
}

/** Makes one connection, and resolves when it is over. The signal ends it. */
export type Connect = (events: ConnectionEvents, signal: AbortSignal) => Promise<Ending>;

export function endingOfAnswer(answer: HttpAnswer): Ending {
  const { status } = answer;
  const mayPass = status >= 500 || status === 408 || status === 429;
  return { reason: `The server answered ${status}.`, kind: mayPass ? "lost" : "refused", answer };
}
