import { expect, onTestFinished, test } from "vitest";
import { until } from "../io/feeds/testing/feed-rig.ts";
import { startFeedServer } from "../io/feeds/testing/servers.ts";
import { openGrid } from "./testing/grid-rig.ts";

const DEPENDENTS = {
  t: "_feed",
  sums: `_feed.sumBy("Sym")`,
  joined: `_clock.update("Sym = \`A\`").naturalJoin(_feed.lastBy("Sym"), "Sym")`,
  merged: `_feed.partitionBy("Sym").transform((each) => each.tail(1)).merge()`,
  sampled: `_feed.snapshotWhen(_clock)`,
};

test("a feed and all that depends on it stall with its connection, and nothing else does", async () => {
  const server = await startFeedServer();
  onTestFinished(server.close);
  const grid = await openGrid(`_clock = timeTable("PT1S"); other = _clock.tail(1);
    _feed = webSocketTable("${server.ws}/live?key=SECRET", { columns: { Sym: "String", Size: "int" } });
    ${Object.entries(DEPENDENTS)
      .map(([name, table]) => `${name} = ${table};`)
      .join("")}`);
  const feed = grid.server.session.variables.get("_feed");
  for (const name of [...Object.keys(DEPENDENTS), "other"]) await grid.subscribe({}, name);
  const expectStall = async (isDue, stall) => {
    await until(() => isDue(feed.status()));
    await grid.advance(0n);
    for (const name of Object.keys(DEPENDENTS)) expect(grid.content(name).stall, name).toEqual(stall);
    expect(grid.last("stalls").stalls).toEqual(stall === null ? [] : [stall]);
    expect(grid.content("other").stall).toBeNull();
  };
  await until(() => server.sockets[0]).then((socket) => socket.send('{"Sym":"A","Size":1}'));
  await expectStall(({ rows }) => rows === 1, null);

  const stall = { feed: `${server.ws}/live`, lastRowAt: 1_704_205_800_000 };
  for (const index of [0, 1]) {
    await until(() => server.sockets[index]).then((socket) => socket.terminate());
    await expectStall(({ state }) => state === "waiting", {
      ...stall,
      state: "reconnecting",
      reason: expect.any(String),
    });
    await grid.advance("PT2S");
    await expectStall(({ state }) => state === "open", null);
  }
  const news = (await grid.lines()).map((line) => /Trying again|Connected again/.exec(line)?.[0]);
  expect(news).toEqual(["Trying again", "Connected again", "Trying again", "Connected again"]);

  feed.disconnect();
  await expectStall(() => true, { ...stall, state: "closed", reason: null });
});
