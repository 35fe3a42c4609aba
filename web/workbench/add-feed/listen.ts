// The first messages of a feed, from the real connection in a sandbox apart.

import { scriptText } from "../../io/reading/read-report.ts";
import { runAside } from "../run/side-run.ts";

export const MOST_MESSAGES: number = 20;
const MARK: string = "message ";
const LONGEST_MESSAGE: number = 40_000;
/** Of a longer array, the start tells as much as the whole. */
const LONGEST_ARRAY: number = 20;

export interface FeedAddress {
  readonly maker: "webSocketTable" | "mqttTable" | "eventSourceTable" | "streamTable";
  readonly url: string;
  /** What the connection needs: `send`, or `topic` and `username`. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly password: string;
}

export interface FeedListener {
  /** A long is a number here, which may have lost digits. */
  onMessage(message: unknown): void;
  onProblem(text: string): void;
}

function scriptFor({ maker, url, options, password }: FeedAddress): string {
  const settings = scriptText({ ...options, reconnect: false, ...(password !== "" && { password }) });
  const call =
    maker === "webSocketTable"
      ? `webSocket(${scriptText(url)}, { ...${settings}, onMessage: hear })`
      : `${maker}(${scriptText(url)}, { ...${settings}, columns: { X: "int" }, map: hear })`;
  return `let count = 0;
const short = (_, value) => typeof value === "bigint" ? Number(value) : Array.isArray(value) ? value.slice(0, ${LONGEST_ARRAY}) : value;
function hear(message) {
  const text = JSON.stringify(message, short);
  if (count++ < ${MOST_MESSAGES}) println(text.length > ${LONGEST_MESSAGE} ? "A message is too long to show." : "${MARK}" + text);
  else _feed.disconnect();
  return null;
}
const _feed = ${call};`;
}

/** Returns the function that ends it. */
export function listenTo(address: FeedAddress, { onMessage, onProblem }: FeedListener): () => void {
  const hear = (text: string): void =>
    text.startsWith(MARK) ? onMessage(JSON.parse(text.slice(MARK.length))) : onProblem(text.replace(/^Line \d+: /, ""));
  const sandbox = runAside(scriptFor(address), {}, (message) => {
    if (message.type === "log") for (const { text } of message.entries) hear(text);
    else if (message.type === "ran" && message.failure !== null) hear(message.failure.message);
    else if (message.type === "crashed") hear(message.reason);
  });
  return () => sandbox.terminate();
}
