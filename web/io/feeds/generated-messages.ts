// A script's own messages, from a function that is called for each connection.

import { nextTask } from "../../time/event-loop.ts";
import { stringifyJson } from "../json/json-value.ts";
import type { Connect } from "./connection.ts";
import { Message } from "./message.ts";

/** A source that never waits would hold up every cycle. */
const MOST_WITHOUT_PAUSE: number = 10_000;

export function generatedConnector(generate: () => unknown, repeats: boolean): Connect {
  return async (events, signal) => {
    // The table is made first.
    await Promise.resolve();
    const messages = await generate();
    if (!(Symbol.asyncIterator in Object(messages))) {
      return { kind: "refused", reason: "Its function must give an async iterable, as an async function* does." };
    }
    events.onOpen();
    let count = 0;
    try {
      for await (const message of messages as AsyncIterable<unknown>) {
        if (signal.aborted) break;
        events.onMessage(new Message(typeof message === "string" ? message : stringifyJson(message)));
        if (++count % MOST_WITHOUT_PAUSE === 0) await nextTask();
      }
    } catch (error) {
      return { kind: "lost", reason: `Its function threw ${String(error)}.` };
    }
    return { kind: repeats ? "lost" : "finished", reason: "Its messages have ended." };
  };
}
