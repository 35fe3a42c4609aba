import type { Columns } from "../../engine/columns/column.ts";
import type { Engine } from "../../engine/engine.ts";
import { BOOLEAN } from "../../engine/types/data-type.ts";
import { checkOptions } from "../../io/check-options.ts";
import { Channel, type Hooks } from "../../io/feeds/channel.ts";
import { eventSourceConnector } from "../../io/feeds/event-source.ts";
import { Feed, type FeedSettings } from "../../io/feeds/feed.ts";
import { generatedConnector } from "../../io/feeds/generated-messages.ts";
import { lineStreamConnector } from "../../io/feeds/line-stream.ts";
import { rowPaths } from "../../io/feeds/message-reader.ts";
import { mqttConnector } from "../../io/feeds/mqtt/connector.ts";
import { stepsOf } from "../../io/feeds/options.ts";
import { webSocketConnector } from "../../io/feeds/web-socket.ts";
import { callReporting } from "../../sources/callback.ts";
import { boundCallback, boundFunction } from "../scopes/bound-callback.ts";
import {
  FeedSocket,
  FeedTable,
  SocketTable,
  textOf,
  type WebSocketOptions,
  type WebSocketTableOptions,
} from "./handles.ts";
import type {
  EventSourceTableOptions,
  MqttTableOptions,
  SocketTableOptions,
  StreamSource,
  StreamTableOptions,
} from "./options.ts";
import {
  EVENT_SOURCE_RULES,
  FEED_RULES,
  MQTT_RULES,
  SOCKET_RULES,
  STREAM_RULES,
  schemaOf,
  TABLE_RULES,
  urlOf,
} from "./rules.ts";

type Address = string | URL;

function feedOn(
  channel: Channel,
  options: SocketTableOptions & FeedSettings,
  schema: Columns = schemaOf(channel.engine, options),
): Feed {
  const [map, when, resetWhen] = [options.map, options.when, options.resetWhen].map(
    (each) => each && boundFunction(channel.engine, each),
  );
  return new Feed(channel, schema, { ...options, map, when, resetWhen });
}

/** The channel lasts as long as the feed. */
function onlyFeedOn(channel: Channel, options: SocketTableOptions & FeedSettings, schema?: Columns): Feed {
  try {
    const feed = feedOn(channel, options, schema);
    channel.open();
    return feed;
  } finally {
    channel.release();
  }
}

function textsOf(messages: unknown): string[] {
  if (messages instanceof Promise) throw new TypeError("The option send cannot be async.");
  return [messages ?? []].flat().map(textOf);
}

function socketAt(engine: Engine, url: URL, options: WebSocketOptions): { channel: Channel; socket: FeedSocket } {
  const { send, protocols = [] } = options;
  const greetsAfresh = typeof send === "function";
  const fixed = greetsAfresh ? [] : textsOf(send);
  const messages = greetsAfresh ? boundFunction(engine, send as () => unknown) : (): string[] => fixed;
  const connect = webSocketConnector(url, { protocols: [protocols].flat(), greetings: () => textsOf(messages()) });
  const onOpen = options.onOpen && boundCallback(engine, options.onOpen);
  const onMessage = options.onMessage && boundCallback(engine, options.onMessage);
  const hooks: Hooks = {
    onOpen: onOpen && ((): void => callReporting(engine, () => onOpen(socket))),
    onMessage:
      onMessage &&
      ((message): void =>
        callReporting(engine, () => onMessage(message.isJson ? message.value : message.text, socket))),
  };
  const channel = new Channel(
    engine,
    url,
    connect,
    { ...options, greetsAfresh: greetsAfresh || onOpen !== undefined },
    hooks,
  );
  const socket: FeedSocket = new FeedSocket(channel, (tableOptions) => {
    checkOptions("table", tableOptions, TABLE_RULES);
    return feedOn(channel, tableOptions);
  });
  return { channel, socket };
}

export function webSocket(engine: Engine, address: Address, options: WebSocketOptions = {}): FeedSocket {
  const url = urlOf("webSocket", address, "ws");
  checkOptions("webSocket", options, SOCKET_RULES);
  const { channel, socket } = socketAt(engine, url, options);
  channel.open();
  // Outside any scope it stays, since its callbacks may be all that the script wants of it.
  engine.keep({ referent: channel });
  return socket;
}

export function webSocketTable(engine: Engine, address: Address, options: WebSocketTableOptions): SocketTable {
  const url = urlOf("webSocketTable", address, "ws");
  checkOptions("webSocketTable", options, { ...TABLE_RULES, ...SOCKET_RULES });
  return new SocketTable(onlyFeedOn(socketAt(engine, url, options).channel, options));
}

export function eventSourceTable(engine: Engine, address: Address, options: EventSourceTableOptions): FeedTable {
  const url = urlOf("eventSourceTable", address, "http");
  checkOptions("eventSourceTable", options, EVENT_SOURCE_RULES);
  const { headers = {}, events, lastEventId = "" } = options;
  const connect = eventSourceConnector(url, {
    headers,
    events: events === undefined ? undefined : [events].flat(),
    lastEventId,
  });
  return new FeedTable(onlyFeedOn(new Channel(engine, url, connect, options), options));
}

export function streamTable(engine: Engine, address: StreamSource, options: StreamTableOptions): FeedTable {
  if (typeof address === "function") {
    checkOptions("streamTable", options, FEED_RULES);
    const connect = generatedConnector(boundFunction(engine, address), options.reconnect === true);
    return new FeedTable(onlyFeedOn(new Channel(engine, address.name || "function", connect, options), options));
  }
  const url = urlOf("streamTable", address, "http");
  checkOptions("streamTable", options, STREAM_RULES);
  const { headers = {}, format, delimiter, reconnect } = options;
  if (format === "jsonl" && delimiter !== undefined) throw new TypeError("JSON Lines has no delimiter.");
  const schema = schemaOf(engine, options);
  const paths = options.map === undefined ? [...rowPaths(schema, options)] : [];
  const wanted = new Map(paths.map(([name, path]) => [String(stepsOf(path)[0]), schema.get(name)?.type === BOOLEAN]));
  const connect = lineStreamConnector(url, { headers, format, delimiter, wanted, repeats: reconnect === true });
  return new FeedTable(onlyFeedOn(new Channel(engine, url, connect, options), options, schema));
}

/** A device often publishes one value alone. That can only be meant for a table's one column. */
function bareWrapper(schema: Columns, options: MqttTableOptions): FeedSettings["wrapBare"] {
  const [name, ...others] = rowPaths(schema, options).keys();
  if (others.length > 0 || (options.path ?? options.keys) !== undefined) return undefined;
  return ({ text }) => `{${JSON.stringify(name)}:${text}}`;
}

export function mqttTable(engine: Engine, address: Address, options: MqttTableOptions): FeedTable {
  const url = urlOf("mqttTable", address, "ws");
  checkOptions("mqttTable", options, MQTT_RULES);
  const { topic, username, password, clientId, retained = true } = options;
  if (url.username + url.password !== "")
    throw new TypeError("mqttTable takes no password in its URL. Pass the options username and password.");
  if (topic === undefined)
    throw new TypeError('mqttTable needs the option topic, such as "plant/+/temp", or "#" for all.');
  if (password !== undefined && username === undefined) throw new TypeError("The option password needs username.");
  const schema = schemaOf(engine, options);
  const connect = mqttConnector(url, { topics: [...new Set([topic].flat())], username, password, clientId, retained });
  const settings = { ...options, wrapBare: bareWrapper(schema, options) };
  return new FeedTable(onlyFeedOn(new Channel(engine, url, connect, options), settings, schema));
}
