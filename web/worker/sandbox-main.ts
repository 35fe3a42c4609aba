/** The entry point inside the sandbox, and inside the threads that it starts. It is built as one self-contained file. */
import { guardWorker } from "../script/guard-worker.ts";
import { type ThreadBoot, takeThreadBoot } from "../script/thread/platform-thread.ts";
import { serveThread } from "../script/thread/thread-server.ts";
import { RealClock } from "../time/real-clock.ts";
import type { PageMessage } from "./protocol.ts";
import { ScriptServer } from "./script-server.ts";
import { PULSE } from "./watchdog.ts";

function servePage(): void {
  // The relay's bootstrap left the port here. Take it away before any script can look.
  const { port, code }: ThreadBoot = Reflect.get(self, "pageBoot");
  Reflect.deleteProperty(self, "pageBoot");

  const post = port.postMessage.bind(port);
  const server = new ScriptServer(post, new RealClock(), code);
  port.onmessage = ({ data }: MessageEvent<PageMessage | string>): void =>
    typeof data === "string" ? post(PULSE) : void server.receive(data);
  guardWorker((error) => server.reportUncaught(error));
}

const threadBoot: ThreadBoot | null = takeThreadBoot();
if (threadBoot === null) {
  servePage();
} else {
  serveThread(threadBoot);
}
