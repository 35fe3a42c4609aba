// Each run of the writer first reports what it finds, and then says after each saved() how far it has come.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { expect, test } from "@playwright/test";
import { startFeedServer } from "../../web/io/feeds/testing/servers.ts";
import { createRandom } from "../../web/operators/testing/random.ts";
import { COMMAND, Folder } from "../folder.ts";
import { isRoot } from "../program-setup.ts";

const KILLS = Number(process.env.TICKPAD_KILLS ?? 200);
/** Each store gets so many, or its tables would grow too large to check at every start. */
const KILLS_A_STORE = Math.min(KILLS, 20);

const writerFor = (url) => `
  const { Run, say } = await new Promise((resolve) =>
    webSocket("${url}", { onMessage: (Run, socket) => resolve({ Run, say: (message) => socket.send(message) }) }));
  try {
    const _log = await storedTable("log", { Run: "int", Call: "int", Parts: "int", Text: "String" });
    const _state = await storedTable("state", { Run: "int", Slot: "int", Call: "int" }, { keyCols: ["Run", "Slot"] });
    const _calls = _log.aggBy([AggCount("N"), AggMax("Parts")], "Run", "Call");
    say({
      halves: _calls.where("N != Parts").size,
      log: _calls.aggBy([AggCount("Calls"), AggMax("Call")], "Run").toRows(),
      state: _state.aggBy([AggCount("Slots"), AggMin("Least = Call"), AggMax("Call")], "Run").toRows(),
    });
    const rowsOf = (count, ...formulas) => emptyTable(count).update("Run = " + Run, ...formulas);
    for (let call = 1; ; call++) {
      const parts = call % 20 === 0 ? 6000 : 1 + (call % 7);
      _log.add(rowsOf(parts, "Call = " + call, "Parts = " + parts, "Text = \`row \` + i % 10"));
      if (call % 3 === 0) _state.delete(rowsOf(100, "Slot = 100 + i"));
      _state.add(rowsOf(call % 3 === 0 ? 100 : 200, "Slot = i", "Call = " + call));
      if (call % 4 === 1) continue;
      await Promise.all([_log.saved(), _state.saved()]);
      say({ saved: call });
    }
  } catch (error) {
    say({ error: error.message });
  }`;

function check({ halves, log, state, error }, promised) {
  expect([error, halves]).toEqual([undefined, 0]);
  expect(log.filter(({ Calls, Call }) => Calls !== Call)).toEqual([]);
  expect(state.filter(({ Slots, Least, Call }) => Least !== Call || Slots % 100 !== 0)).toEqual([]);
  for (const [run, call] of promised) {
    for (const rows of [log, state])
      expect(rows.find(({ Run }) => Run === run)?.Call ?? 0, `run ${run}`).toBeGreaterThanOrEqual(call);
  }
}

/** `start` gives a process that leads a group. `together` of them write at once. It gives the calls that were saved. */
async function killOnOneStore(seed, together, prepare) {
  const [server, folder, random] = [await startFeedServer(), new Folder(), createRandom(seed)];
  const promised = new Map();
  const living = new Set();
  const kill = async (child) => {
    living.delete(child);
    process.kill(-child.pid, "SIGKILL");
    await once(child, "exit");
  };
  try {
    folder.write({ "writer.ts": writerFor(server.ws) });
    const start = await prepare(folder);
    for (let run = 0; run < KILLS_A_STORE + together; run++) {
      const before = new Map(promised);
      living.add(start());
      await expect.poll(() => server.sockets.length, { intervals: [10] }).toBe(run + 1);
      const socket = server.sockets[run];
      socket
        .on("message", (text) => promised.set(run, JSON.parse(text).saved ?? promised.get(run) ?? 0))
        .send(String(run));
      await expect.poll(() => socket.received.length, { intervals: [5] }).toBeGreaterThan(0);
      check(JSON.parse(socket.received[0]), before);
      await delay(random.below(400));
      if (living.size === together) await kill([...living][0]);
    }
    expect(server.sockets.flatMap(({ received }) => received.filter((text) => text.includes("error")))).toEqual([]);
    return [...promised.values()].reduce((total, call) => total + call);
  } finally {
    await Promise.all([...living].map(kill));
    server.close();
    await folder.remove();
  }
}

async function killAgainAndAgain(together, prepare) {
  let calls = 0;
  for (let kills = 0; kills < KILLS; kills += KILLS_A_STORE) calls += await killOnOneStore(kills, together, prepare);
  expect(calls).toBeGreaterThan(KILLS);
  console.log(`${KILLS} kills lost none of ${calls} saved calls of each table.`);
}

const lead = (command, args, cwd) => spawn(command, args, { cwd, detached: true, stdio: "ignore" });

test("Node is killed, beside a second writer", () =>
  killAgainAndAgain(
    2,
    (folder) => () => lead(process.execPath, [COMMAND, "run", "writer.ts", "--store", "rows"], folder.path),
  ));

test("the whole browser is killed", () =>
  killAgainAndAgain(1, async (folder) => {
    expect(folder.tickpad("build", "writer.ts", "--out", "site").stderr).toBe("");
    const flags = [
      "--headless",
      "--remote-debugging-port=0",
      "--no-first-run",
      "--disable-background-networking",
      `--user-data-dir=${folder.at("profile")}`,
    ];
    const args = [...flags, ...(isRoot() ? ["--no-sandbox"] : []), await folder.url("site/")];
    return () => lead(process.env.TICKPAD_CHROMIUM, args, folder.path);
  }));
