/** The entry point inside the sandbox. It is built as one self-contained file. */
import { RealClock } from "../time/real-clock.ts";
import type { PageMessage } from "./protocol.ts";
import { ScriptServer } from "./script-server.ts";

// The relay's bootstrap left the port here. Take it away before any script can look.
const port: MessagePort = Reflect.get(self, "pagePort");
Reflect.deleteProperty(self, "pagePort");

// It would end the worker unseen, and the page would go on showing dead tables as live.
Reflect.deleteProperty(self, "close");

const server: ScriptServer = new ScriptServer(port.postMessage.bind(port), new RealClock());

port.onmessage = (event: MessageEvent<PageMessage>): void => void server.receive(event.data);

self.addEventListener("error", (event: ErrorEvent): void => {
  event.preventDefault();
  server.reportUncaught(event.error ?? event.message);
});

self.addEventListener("unhandledrejection", (event: PromiseRejectionEvent): void => {
  event.preventDefault();
  server.reportUncaught(event.reason);
});
