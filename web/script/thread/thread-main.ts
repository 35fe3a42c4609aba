/** The entry point of the library's threads. It is built as one self-contained script. */
import { type ThreadBoot, takeThreadBoot } from "./platform-thread.ts";
import { serveThread } from "./thread-server.ts";

serveThread(takeThreadBoot() as ThreadBoot);
