/**
 * A same-origin worker whose only job is to start the sandbox.
 *
 * A worker made from a `data:` URL has an opaque origin, so it cannot reach the site's storage, but it
 * inherits its creator's Content-Security-Policy. The page's policy forbids `eval`; this worker has none.
 * Terminating it ends the sandbox too.
 */
import type { BootMessage } from "./protocol.ts";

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

self.addEventListener(
  "message",
  (event: MessageEvent<BootMessage>): void => sandbox.postMessage(event.data, [...event.ports]),
  { once: true },
);
