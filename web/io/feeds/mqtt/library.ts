// MQTT over a WebSocket, on the package's browser build, which needs nothing of Node. The link does the reconnecting, so
// each connection is a client of its own, with a clean session.

// biome-ignore assist/source/organizeImports: this one must run before the package does.
import { takeBackNavigator } from "./lent-navigator.ts";
import mqtt from "mqtt/dist/mqtt.esm";
import type { ConnectionEvents, Ending } from "../connection.ts";
import { Message } from "../message.ts";
import { type AnySocket, watchSocket } from "../web-socket.ts";

takeBackNavigator();

export interface MqttSettings {
  readonly topics: readonly string[];
  readonly username: string | undefined;
  readonly password: string | undefined;
  readonly clientId: string | undefined;
  readonly retained: boolean;
}

const KEEP_ALIVE_SECONDS: number = 30;
const SERVER_UNAVAILABLE: number = 3;
const WRONG_LOGIN: readonly number[] = [4, 5];
const SUBSCRIPTION_REFUSED: number = 0x80;
const DECODER: TextDecoder = new TextDecoder();

function endingOf({ code, message }: Error & { readonly code?: unknown }): Ending {
  if (typeof code !== "number") return { kind: "lost", reason: `The broker broke off (${message}).` };
  const advice = WRONG_LOGIN.includes(code) ? " Check the options username and password." : "";
  return { kind: code === SERVER_UNAVAILABLE ? "lost" : "refused", reason: `The broker said "${message}".${advice}` };
}

/** Plain text, such as ON, counts as a string. */
function messageOf(text: string, topic: string): Message {
  const message = new Message(text, { topic });
  return text !== "" && message.isBare && !message.isJson ? new Message(JSON.stringify(text), { topic }) : message;
}

export function followTopics(
  socket: AnySocket,
  settings: MqttSettings,
  events: ConnectionEvents,
  signal: AbortSignal,
): Promise<Ending> {
  const { topics, username, password, clientId, retained } = settings;
  return new Promise((resolve) => {
    watchSocket(socket, signal, resolve);
    const client = mqtt.connect({
      // It wants these two for an address, which goes unused, since it is given the socket.
      protocol: "ws",
      hostname: "broker.invalid",
      forceNativeWebSocket: true,
      createWebsocket: () => socket,
      timerVariant: "native",
      reconnectPeriod: 0,
      keepalive: KEEP_ALIVE_SECONDS,
      ...(username !== undefined && { username }),
      ...(password !== undefined && { password }),
      ...(clientId !== undefined && { clientId }),
    });
    signal.addEventListener("abort", () => client.end(true));
    // The socket's own close tells more than its error.
    client.on("error", (error) => "event" in error || resolve(endingOf(error)));
    client.on("packetreceive", () => events.onActivity());
    client.on("message", (topic, payload, { retain }) => {
      if (retained || !retain) events.onMessage(messageOf(DECODER.decode(payload), topic));
    });
    client.on("connect", () =>
      client.subscribe([...topics], (error, _, answer) => {
        const refused = topics.filter((_topic, index) => answer?.granted[index] === SUBSCRIPTION_REFUSED);
        if (refused.length > 0)
          resolve({ kind: "refused", reason: `The broker refuses the topic ${refused.join(", ")}.` });
        else if (error === null) events.onOpen();
      }),
    );
  });
}
