/**
 * A same-origin worker that starts the sandbox, and carries the messages between it and the page.
 *
 * A worker made from a `data:` URL has an opaque origin, so it cannot reach the site's storage, but it
 * inherits its creator's Content-Security-Policy. The page's policy forbids `eval`; this worker has none.
 * Terminating it ends the sandbox too.
 */
import { MessageGate } from "./message-gate.ts";
import { clip, LIMITS, type RelayRequest } from "./protocol.ts";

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
const gate: MessageGate = new MessageGate((message) => self.postMessage(message));

channel.port1.onmessage = ({ data }: MessageEvent<unknown>): void => gate.receive(data);
channel.port1.onmessageerror = (): void =>
  gate.close("The script was stopped because one of its messages could not be read.");

sandbox.onerror = (event: ErrorEvent): void => {
  event.preventDefault();
  gate.close(clip(`The script's worker failed: ${event.message ?? "it could not be started"}`, LIMITS.logText));
};

self.onmessage = ({ data }: MessageEvent<RelayRequest>): void => {
  if (data.type === "boot") {
    sandbox.postMessage(data, [channel.port2]);
  } else if (data.type === "batchTaken") {
    gate.acknowledge();
  } else {
    channel.port1.postMessage(data);
  }
};
