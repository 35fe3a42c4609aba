import type { Engine } from "../../engine/engine.ts";
import { LazyPart } from "../../engine/lazy-part.ts";
import { FEED_NAMES } from "../../formula/library/part-names.ts";
import type { FeedSocket, FeedTable, SocketTable, WebSocketOptions, WebSocketTableOptions } from "./handles.ts";
import type { EventSourceTableOptions, MqttTableOptions, StreamSource, StreamTableOptions } from "./options.ts";

/** The functions that follow live feeds. */
export interface FeedFunctions {
  /**
   * A ticking table of the JSON messages from a WebSocket. It reconnects when the connection drops.
   * @example const trades = webSocketTable("wss://example.com/trades", { columns: { Sym: "String", Price: "double" } });
   */
  webSocketTable(url: string | URL, options: WebSocketTableOptions): SocketTable;

  /**
   * A ticking table of the JSON in server-sent events. After a drop it resumes from the last event's id.
   * @example const edits = eventSourceTable("https://example.com/edits", { columns: { title: "String" }, capacity: 1000 });
   */
  eventSourceTable(url: string | URL, options: EventSourceTableOptions): FeedTable;

  /**
   * A WebSocket that several tables can share. It reconnects when the connection drops.
   * @example const socket = webSocket("wss://example.com/market", { send: { subscribe: ["trades", "quotes"] } });
   */
  webSocket(url: string | URL, options?: WebSocketOptions): FeedSocket;

  /**
   * A ticking table of the JSON Lines or CSV in a long HTTP response as it arrives, or of what an async generator yields.
   * @example const log = streamTable("https://example.com/events.ndjson", { columns: { level: "String" } });
   */
  streamTable(source: StreamSource, options: StreamTableOptions): FeedTable;

  /**
   * A ticking table of the messages of an MQTT broker, over a WebSocket. After a drop it subscribes again.
   * @example const sensors = mqttTable("wss://example.com/mqtt", { topic: "plant/+/temp", topicColumn: "Topic", columns: { C: "double" } });
   */
  mqttTable(url: string | URL, options: MqttTableOptions): FeedTable;
}

const FEEDS: LazyPart<typeof import("./library.ts")> = new LazyPart("feeds", FEED_NAMES, () => import("./library.ts"));

export function createFeedFunctions(engine: Engine): FeedFunctions {
  return {
    webSocketTable: (url, options) => engine.call(() => FEEDS.loaded.webSocketTable(engine, url, options)),
    eventSourceTable: (url, options) => engine.call(() => FEEDS.loaded.eventSourceTable(engine, url, options)),
    webSocket: (url, options) => engine.call(() => FEEDS.loaded.webSocket(engine, url, options)),
    streamTable: (url, options) => engine.call(() => FEEDS.loaded.streamTable(engine, url, options)),
    mqttTable: (url, options) => engine.call(() => FEEDS.loaded.mqttTable(engine, url, options)),
  };
}
