// What each feed's options may be.

import type { Columns } from "../../engine/columns/column.ts";
import { columnNamed } from "../../engine/columns/column.ts";
import type { Engine } from "../../engine/engine.ts";
import { STRING } from "../../engine/types/data-type.ts";
import { BOOLEAN_RULE, oneOf, type Rule } from "../../io/check-options.ts";
import { rowPaths } from "../../io/feeds/message-reader.ts";
import { isTopicFilter } from "../../io/feeds/mqtt/connector.ts";
import type { ConnectionOptions } from "../../io/feeds/options.ts";
import { EPOCH_UNIT_RULE } from "../../io/json/cells.ts";
import { isPath } from "../../io/json/path.ts";
import { isRecord } from "../../sources/script-data.ts";
import { MOST_KEYS } from "../../wasm/json/json-scanner.ts";
import { emptyDataOf } from "../table/table-definition.ts";
import type { WebSocketOptions } from "./handles.ts";
import type {
  EventSourceTableOptions,
  FeedTableOptions,
  MqttTableOptions,
  SocketTableOptions,
  StreamTableOptions,
} from "./options.ts";

type Rules<Options> = Readonly<Record<keyof Options, Rule>>;

function isFeedPath(value: unknown): boolean {
  const isPlace = (step: unknown): boolean => Number.isInteger(step) && Number(step) >= 0 && Number(step) < MOST_KEYS;
  return [value].flat().every((step) => typeof step === "string" || isPlace(step));
}

const isPaths = (value: unknown): boolean => isRecord(value) && Object.values(value).every(isFeedPath);

const COUNT: Rule = ["a whole number above 0", (value) => Number.isInteger(value) && Number(value) > 0];
const TEXT: Rule = ["a string (a secret needs an await)", (value) => typeof value === "string"];
const TEXTS: Rule = ["a string or an array of strings", isPath];
const FUNCTION: Rule = ["a function", (value) => typeof value === "function"];
const PATH: Rule = ['keys with points between them, such as "data.items", or an array of keys and places', isFeedPath];
const HEADERS: Rule = [
  "an object of strings (a secret needs an await)",
  (value) => isRecord(value) && Object.values(value).every((text) => typeof text === "string"),
];

export const TABLE_RULES: Rules<SocketTableOptions> = {
  columns: ['an object such as { Sym: "String" }', (value) => typeof value === "object"],
  kind: ['"appendOnly", "blink" or "ring"', (value) => ["appendOnly", "blink", "ring"].includes(value as string)],
  capacity: COUNT,
  path: PATH,
  keys: ['an object such as { Price: "p" }', isPaths],
  messageKeys: ['an object such as { Sym: "symbol" }', isPaths],
  when: FUNCTION,
  keyCols: TEXTS,
  deleteWhen: ['a formula such as "Size == 0"', (value) => typeof value === "string"],
  resetWhen: FUNCTION,
  sequence: PATH,
  previousSequence: PATH,
  map: FUNCTION,
  epochUnit: EPOCH_UNIT_RULE,
  maxBufferedRows: COUNT,
};

const CONNECTION_RULES: Rules<ConnectionOptions> = {
  reconnect: BOOLEAN_RULE,
  retryMs: COUNT,
  maxRetryMs: COUNT,
  idleTimeoutMs: COUNT,
};

export const FEED_RULES: Rules<FeedTableOptions> = { ...TABLE_RULES, ...CONNECTION_RULES };

export const SOCKET_RULES: Rules<WebSocketOptions> = {
  ...CONNECTION_RULES,
  send: [
    "a string, an object, an array of them or a function",
    (value) => typeof value === "string" || Object(value) === value,
  ],
  protocols: TEXTS,
  onOpen: FUNCTION,
  onMessage: FUNCTION,
};

export const EVENT_SOURCE_RULES: Rules<EventSourceTableOptions> = {
  ...FEED_RULES,
  headers: HEADERS,
  events: TEXTS,
  lastEventId: ["a string", (value) => typeof value === "string"],
};

export const STREAM_RULES: Rules<StreamTableOptions> = {
  ...FEED_RULES,
  headers: HEADERS,
  format: oneOf("jsonl", "csv"),
  delimiter: [
    "one character, and neither a quote nor a line end",
    (value) => typeof value === "string" && /^[^"\r\n]$/u.test(value),
  ],
};

export const MQTT_RULES: Rules<MqttTableOptions> = {
  ...FEED_RULES,
  topic: [
    'a topic or an array of them, such as "plant/+/temp". A "+" or a "#" must be a whole level, and "#" the last',
    (value) => [value].flat().length > 0 && [value].flat().every(isTopicFilter),
  ],
  topicColumn: ["a column's name", (value) => typeof value === "string"],
  username: TEXT,
  password: TEXT,
  clientId: TEXT,
  retained: BOOLEAN_RULE,
};

/** No message quotes the URL, whose query may hold a secret. */
export function urlOf(taker: string, address: string | URL, scheme: "ws" | "http"): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url === undefined || ![`${scheme}:`, `${scheme}s:`].includes(url.protocol)) {
    throw new TypeError(`${taker} needs a URL that starts with ${scheme}s:// or ${scheme}://.`);
  }
  if (scheme === "http" && url.username + url.password !== "") {
    throw new TypeError(`${taker} takes no password in its URL. Pass an Authorization header in the option headers.`);
  }
  url.hash = "";
  return url;
}

function checkKind({ kind, capacity, keyCols = [], deleteWhen, resetWhen }: SocketTableOptions): void {
  const isKeyed = [keyCols].flat().length > 0;
  if (isKeyed && (kind ?? capacity) !== undefined)
    throw new TypeError("A feed with keyCols holds a row for each key, so it takes neither kind nor capacity.");
  if (!isKeyed && deleteWhen !== undefined)
    throw new TypeError("The option deleteWhen removes a row by its key, so it needs keyCols.");
  if (resetWhen !== undefined && kind !== undefined && kind !== "ring")
    throw new TypeError(`The option resetWhen removes rows, so it does not go with the kind "${kind}".`);
  if (kind !== undefined && (kind === "ring") !== (capacity !== undefined)) {
    throw new TypeError("A ring needs the option capacity, and no other kind of table takes it.");
  }
}

/** The table's columns. It throws if the options do not fit them, or each other. */
export function schemaOf(engine: Engine, options: SocketTableOptions & Pick<MqttTableOptions, "topicColumn">): Columns {
  const { keys = {}, messageKeys = {}, topicColumn } = options;
  let schema = emptyDataOf(engine, options.columns ?? {}).columns;
  if (topicColumn !== undefined && !schema.has(topicColumn)) {
    schema = new Map([...emptyDataOf(engine, { [topicColumn]: "String" }).columns, ...schema]);
  }
  if (topicColumn !== undefined && schema.get(topicColumn)?.type !== STRING)
    throw new TypeError(`The topicColumn "${topicColumn}" must be a String.`);
  const placed = [
    ...Object.keys(keys),
    ...Object.keys(messageKeys),
    ...(topicColumn === undefined ? [] : [topicColumn]),
  ];
  if (rowPaths(schema, options).size === 0)
    throw new TypeError('A feed needs columns that its rows fill, as in { columns: { Sym: "String" } }.');
  for (const [index, name] of placed.entries()) {
    columnNamed(schema, name);
    if (placed.indexOf(name) < index) throw new TypeError(`The column "${name}" is given two places to come from.`);
  }
  if (options.previousSequence !== undefined && options.sequence === undefined)
    throw new TypeError("The option previousSequence needs sequence.");
  checkKind(options);
  return schema;
}
