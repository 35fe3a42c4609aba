/**
 * A same-origin worker that starts the sandbox, and carries the messages between it and the page.
 *
 * A worker made from a `data:` URL has an opaque origin, so it cannot reach the site's storage, but it
 * inherits its creator's Content-Security-Policy. The page's policy forbids `eval`; this worker has none.
 * Terminating it ends the sandbox too.
 */

import { clip, LIMITS } from "../models/limits.ts";
import { MessageGate } from "./message-gate.ts";
import type { RelayMessage, RelayRequest } from "./protocol.ts";
import { PULSE, PULSE_MS, Watchdog } from "./watchdog.ts";

// The code arrives by message, as an opaque origin cannot load the site's files. It finds the rest in a global.
const BOOTSTRAP: string = `
  onmessage = ({ data, ports }) => {
    onmessage = null;
    self.pageBoot = { port: ports[0], code: data.code };
    (0, eval)(data.code);
  };
`;

// Held here so that the sandbox is never collected.
const sandbox: Worker = new Worker(`data:text/javascript,${encodeURIComponent(BOOTSTRAP)}`, { name: "script" });
const channel: MessageChannel = new MessageChannel();
const post = (message: RelayMessage): void => self.postMessage(message);
const gate: MessageGate = new MessageGate(post);
const watchdog: Watchdog = new Watchdog(
  () => channel.port1.postMessage(PULSE),
  (millis) => post({ type: "silence", millis }),
);
let hasAnswered: boolean = false;

channel.port1.onmessage = ({ data }: MessageEvent<unknown>): void => {
  if (data === PULSE) {
    watchdog.hear();
    // Not before the first answer, or a slow start would count against the script.
    if (!hasAnswered) setInterval(() => watchdog.beat(), PULSE_MS);
    hasAnswered = true;
  } else {
    gate.receive(data);
  }
};
channel.port1.onmessageerror = (): void =>
  gate.close("The script was stopped because one of its messages could not be read.");

sandbox.onerror = (event: ErrorEvent): void => {
  event.preventDefault();
  gate.close(clip(`The script's worker failed: ${event.message ?? "it could not be started"}`, LIMITS.logText));
};

self.onmessage = ({ data }: MessageEvent<RelayRequest>): void => {
  if (data.type === "boot") {
    sandbox.postMessage(data, [channel.port2]);
    watchdog.beat();
  } else if (data.type === "batchTaken") {
    gate.acknowledge();
  } else {
    channel.port1.postMessage(data);
  }
};
