import type { Connect } from "../connection.ts";
import { socketOpener } from "../web-socket.ts";
import type { MqttSettings } from "./library.ts";

const loadClient = (): Promise<typeof import("./library.ts")> => import("./library.ts");

/** Each level is plain text or "+", and the last may be "#". */
export function isTopicFilter(topic: unknown): boolean {
  if (typeof topic !== "string" || topic === "" || topic.includes("\0")) return false;
  return topic
    .split("/")
    .every(
      (level, index, { length }) => !/[+#]/.test(level) || level === "+" || (level === "#" && index === length - 1),
    );
}

export function mqttConnector(url: URL, settings: MqttSettings): Connect {
  const open = socketOpener(url, ["mqtt"]);
  return async (events, signal) => {
    const { followTopics } = await loadClient();
    signal.throwIfAborted();
    const socket = open();
    return "kind" in socket ? socket : followTopics(socket, settings, events, signal);
  };
}
