import { onTestFinished, vi } from "vitest";
import { createScriptRig } from "../../../script/testing/script-rig.ts";
import { startFeedServer } from "./servers.ts";

export const COLUMNS = 'columns: { Sym: "String", Size: "long" }';

export const until = (check) => vi.waitUntil(check, { interval: 2, timeout: 30_000 });

/** Opens the feed `t`. `arrive` waits for a number of messages in all, and then runs a cycle. */
export async function start(kind, options = "", { path = "/feed", answer } = {}) {
  const server = await startFeedServer(answer);
  onTestFinished(server.close);
  const rig = await createScriptRig();
  const call = kind === "ws" ? "webSocketTable" : "eventSourceTable";
  await rig.run(`scope = new LivenessScope();
    t = scope.open(() => ${call}("${server[kind]}${path}?key=SECRET", { ${COLUMNS}, ${options} }));`);
  const table = rig.get("t");
  const reach = (state) => until(() => table.status().state === state);
  return {
    ...rig,
    server,
    table,
    reach,
    connection: async (index) => {
      await reach("open");
      return until(() => (kind === "ws" ? server.sockets : server.streams)[index]);
    },
    arrive: async (count) => {
      await until(() => table.status().messages === count);
      await rig.advance(0);
    },
  };
}
