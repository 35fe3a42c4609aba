// What the examples in doc comments take for granted.

const TRADES = `emptyTable(30).update(
  "Id = i", "Timestamp = '2024-01-02T14:29:00Z' + i * SECOND", "Time = Timestamp", "Sym = i % 2 == 0 ? \`ACME\` : \`BOLT\`",
  "Price = 90.0 + i", "Size = 25 * (i + 1)", "Ratio = 1 + i / 100", "Latency = i / 10")`;

/** The code of a value, by the names that examples give it. It may use those before it. */
const VALUES = {
  trades: TRADES,
  "buys sells monday tuesday today before history lastTrades": "trades.view()",
  quotes: `trades.view("Sym", "Ticker = Sym", "Timestamp", "Bid = Price - 1", "Ask = Price + 1")`,
  bids: `quotes.lastBy("Sym").view("Sym", "Bid")`,
  asks: `quotes.lastBy("Sym").view("Sym", "Ticker", "Ask")`,
  "companies watchList blocked": `newTable({ Sym: ["ACME", "BOLT"], Name: ["Acme", "Bolt"], Sector: ["Tools", "Parts"] }).update("Ticker = Sym")`,
  orders: `inputTable({ Id: "int", Size: "int" }, { keyCols: "Id" })`,
  newOrders: `newTable(intCol("Id", 1), intCol("Size", 200))`,
  fills: `newTable(intCol("OrderId", 1), doubleCol("Price", 99))`,
  windows: `trades.view("Sym", "Start = Timestamp", "End = Timestamp + MINUTE")`,
  formatted: `trades.formatColumns("Price = RED")`,
  tradesBySym: `trades.partitionBy("Sym")`,
  quotesBySym: `quotes.partitionBy("Sym")`,
  t: `emptyTable(3).update("X = i", "Y = i", "A = i", "B = i", "Mean = i")`,
  bars: `trades.view("Minute = Timestamp", "O = Price", "H = Price", "L = Price", "C = Price")`,
  totals: `trades.view("Sym", "Volume = Size").sumBy("Sym")`,
  latest: `trades.lastBy("Sym")`,
  latestQuote: `quotes.tail(1).view("Bid", "Ask")`,
  distinctSymbols: `trades.selectDistinct("Sym")`,
  alerts: `timeTable("PT1S").view("Text = \`Up\`")`,
  figure: `plot("Price", trades, "Timestamp", "Price")`,
  publisher: `tablePublisher("Trades", { Sym: "String", Size: "int" }).publisher`,
  writer: `new DynamicTableWriter({ Sym: "String", Size: "int" })`,
  replayer: `new TableReplayer("2024-01-02T14:29:00Z", "2024-01-02T14:30:00Z")`,
  handle: `listen(timeTable("PT1S"), () => {})`,
  "context reportContext": "ExecutionContext.create({ scope: { factor: 2 } })",
  scope: "new LivenessScope()",
  timer: "setInterval(() => {}, 1000)",
  lookUpSector: `(sym) => "Tools"`,
  fetchForecast: "async () => emptyTable(1)",
  "publishRows reload step navigate setCount setSymbol setSym setText setBuysOnly setSide setSize setSince setTable setLatest":
    "() => {}",
  "limit least start count total size": "100",
  "symbol sym": `"ACME"`,
  side: `"Buy"`,
  since: `"2024-01-02"`,
  buysOnly: "true",
  Currency: `ui.createContext("USD")`,
  greeting: "ui.component((name) => ui.text(name))",
  "priceList userList userPage home notFound": `ui.component(() => ui.text("Hi"))`,
  // Nothing leaves the test: these go to its own server and folder.
  db: "api.clickHouse(databaseUrl)",
  remote: `await db.table("trades")`,
  url: "server.http",
  fetch: "async () => new Response()",
  webSocketTable: `(_, options) => api.webSocketTable(server.ws + "/feed", options)`,
  eventSourceTable: `(_, options) => api.eventSourceTable(server.http + "/feed", options)`,
  webSocket: `(_, options) => api.webSocket(server.ws + "/feed", options)`,
  mqttTable: `(_, options) => api.mqttTable(server.ws + "/feed", options)`,
  streamTable: `(_, options) => api.streamTable(server.http + "/feed", { ...options, format: "jsonl" })`,
  socket: `api.webSocket(server.ws + "/feed")`,
  download: "(table, name) => api.download(table, folder + name)",
};

/** Where a name means something else, by a pattern of the example's text. */
const OTHER_MEANINGS = [
  [/blinkToAppendOnly|removeBlink/, { trades: `tablePublisher("Trades", { Sym: "String", Size: "int" }).table` }],
  [
    /trades\.(status|disconnect|send)/,
    { trades: `api.webSocketTable(server.ws + "/feed", { columns: { Sym: "String" } })` },
  ],
  [/[lL]isten\(/, { trades: `merge(${TRADES}, inputTable(${TRADES}))` }],
  [/handle\.start/, { handle: `listen(timeTable("PT1S"), () => {}); handle.stop()` }],
  [/orders\.saved|readStoredTable/, { orders: 'await storedTable("orders", { Id: "int" })' }],
  [/history\.saved/, { history: 'await recordTable("prices", emptyTable(1).update("X = i"))' }],
  [/recordTable/, { feed: TRADES }],
  [/OrderId/, { orders: `newTable(intCol("OrderId", 1), intCol("Size", 200))` }],
  [/lastTrades/, { lastTrades: `trades.lastBy("Sym")` }],
];

/** The declarations of the names that an example uses and does not declare. */
export function fixturesFor(example) {
  const values = Object.assign(
    Object.fromEntries(Object.entries(VALUES).flatMap(([names, code]) => names.split(" ").map((name) => [name, code]))),
    ...OTHER_MEANINGS.flatMap(([pattern, others]) => (pattern.test(example) ? others : [])),
  );
  const declared =
    example
      .match(/(?<=\b(?:const|using) )(?:\w+|[[{].*?[\]}])/g)
      ?.join()
      .match(/\w+/g) ?? [];
  return Object.entries(values)
    .reverse()
    .reduce((script, [name, code]) => {
      const isUsed = new RegExp(String.raw`(?<![\w.])(?:\.\.\.)?${name}\b`).test(script + example);
      return isUsed && !declared.includes(name) ? `const ${name} = ${code};\n${script}` : script;
    }, "");
}
