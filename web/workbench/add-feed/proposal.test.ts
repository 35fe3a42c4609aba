import { expect, test } from "vitest";
import { createScriptRig } from "../../script/testing/script-rig.ts";
import { feedLine, greetsWithSecret, seemsSecret } from "./feed-line.ts";
import { proposeColumns, rowPathsOf } from "./proposal.ts";

const trade = (id) => ({
  e: "trade",
  E: 1700000000000 + id,
  s: "ACME",
  trade_id: id,
  p: "1.50",
  zip: "007",
  m: true,
  "a.b": 1,
});

test.each([
  [
    [{ result: null, id: 1 }, trade(1), trade(2), trade(3)],
    "E String, E2 Instant, S String, TradeId long, P double, Zip String, M boolean, AB double",
    "trade,2023-11-14T22:13:20.003Z,ACME,3,1.5,007,true,1",
  ],
  [
    [
      {
        symbol: "ACME",
        data: {
          bids: [
            ["9.5", "2"],
            ["9", "4"],
          ],
        },
      },
    ],
    "Symbol String, Column1 double, Column2 double",
    "ACME,9,4",
  ],
  [
    [[{ user: { name: "Ann" }, at: "2024-01-02T03:04:05Z", tags: [1] }]],
    "Name String, At Instant",
    "Ann,2024-01-02T03:04:05Z",
  ],
  [
    [
      {
        data: [
          {
            symbol: "A",
            asks: [
              { px: 1, qty: 2 },
              { px: 3, qty: 4 },
            ],
          },
        ],
      },
    ],
    "Px double, Qty double",
    "3,4",
  ],
  [[{ '"}); alert(1); //': "2024-01-02", "2": null }], "Column2 String, Alert1 LocalDate", ",2024-01-02"],
  [
    [
      [1, "a"],
      [2, "b"],
    ],
    "Column1 double, Column2 String",
    "2,b",
  ],
])("the line proposed for %j reads those messages", async (messages, columns, lastRow) => {
  const [path] = rowPathsOf(messages);
  const proposed = proposeColumns(messages, path);
  expect(proposed.map(({ name, type }) => `${name} ${type}`).join(", ")).toBe(columns);
  const line = feedLine(
    { maker: "streamTable", url: "URL", options: {}, password: "" },
    path,
    proposed,
    "const feed = 1",
  );
  const { run, advance, get } = await createScriptRig();
  await run(line.replace('"URL"', `async function* () { yield* ${JSON.stringify(messages)}; }`));
  await advance(0);
  expect([String(Object.values(get("feed2").toRows().at(-1))), get("feed2").status().badMessages]).toEqual([
    lastRow,
    0,
  ]);
});

test("a password stays out of the line", () => {
  const address = {
    maker: "mqttTable",
    url: "wss://example.com",
    options: { topic: "#", username: "ann" },
    password: "sesame",
  };
  const line = feedLine(address, [], proposeColumns([21.5], []), "");
  expect(line).toContain('password: await secret("MQTT_PASSWORD")');
  expect(line).not.toMatch(/sesame|keys/);
});

test.each([
  ["wss://example.com/feed?apiKey=1", true],
  ["wss://example.com/feed?user=ann&password=sesame", true],
  ["wss://ann:sesame@example.com/feed", true],
  ["wss://example.com:8443/ws/btc@trade?depth=5", false],
])("whether %s seems to hold a secret is %s", (url, isSecret) => {
  expect(seemsSecret(url)).toBe(isSecret);
});

test("a first message that logs in seems to hold a secret", () => {
  const greetings = [{ login: "abc" }, "AUTH abc", { subscribe: "trades" }, undefined];
  expect(greetings.map(greetsWithSecret)).toEqual([true, true, false, false]);
});
