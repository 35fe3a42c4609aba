import type { IncomingMessage } from "node:http";
import { type Connect, type Ending, endingOfAnswer } from "./connection.ts";
import { LONGEST_MESSAGE, Message } from "./message.ts";
import { nodeWebSocket } from "./node-web-socket.ts";

const NO_CLOSE_FRAME = 1006;
/**
 * A protocol error, data of the wrong type, invalid data, a breach of policy, a message too big, unauthorised, and
 * forbidden. Codes from 4000 on mean what each server likes, so they count as drops.
 */
const REFUSAL_CODES: readonly number[] = [1002, 1003, 1007, 1008, 1009, 3000, 3003];
const DECODER = new TextDecoder();

export interface WebSocketSettings {
  readonly protocols: readonly string[];
  /** The messages to send on each connect. */
  greetings(): readonly string[];
}

/** What `ws` has and a browser's socket lacks. */
interface NodeExtras {
  terminate(): void;
  on(event: "unexpected-response", listener: (request: unknown, response: IncomingMessage) => void): void;
}

/** `failure` is what `ws` said went wrong. A browser says nothing. */
function endingOf({ code, reason }: CloseEvent, wasOpen: boolean, failure: string): Ending {
  const detail = failure === "" ? "" : ` (${failure})`;
  if (!wasOpen) return { kind: "lost", reason: `Its server is out of reach, or refuses the connection${detail}.` };
  if (code === NO_CLOSE_FRAME) return { kind: "lost", reason: `The connection broke${detail}.` };
  const how = `the connection with the code ${code}${reason && ` (${reason})`}.`;
  if (REFUSAL_CODES.includes(code)) return { kind: "rejected", reason: `The server refused ${how}` };
  return { kind: "lost", reason: `The server closed ${how}` };
}

export type AnySocket = WebSocket & Partial<NodeExtras>;

/** It throws at once if this platform has no WebSocket. The function gives an ending for a socket that cannot be made. */
export function socketOpener(url: URL, protocols: readonly string[]): () => AnySocket | Ending {
  const NodeSocket = nodeWebSocket();
  return () => {
    try {
      return NodeSocket === undefined
        ? new WebSocket(url, [...protocols])
        : (new NodeSocket(url, [...protocols], { maxPayload: LONGEST_MESSAGE }) as unknown as WebSocket);
    } catch (error) {
      // The error's own message quotes the whole URL.
      const isInsecure = (error as Error).name === "SecurityError";
      const reason = isInsecure ? "A page on https: can only open wss: addresses." : "Its protocols are not valid.";
      return { kind: "refused", reason };
    }
  };
}

/** Says how a socket ends, and closes it at the signal. */
export function watchSocket(socket: AnySocket, signal: AbortSignal, resolve: (ending: Ending) => void): void {
  let wasOpen = false;
  let failure = "";
  socket.addEventListener("open", () => {
    wasOpen = true;
  });
  socket.addEventListener("error", (event) => {
    failure = (event as ErrorEvent).message ?? "";
  });
  socket.on?.("unexpected-response", (_, { statusCode: status = 0, headers }) =>
    resolve(endingOfAnswer({ status, headers: { get: (name) => headers[name]?.toString() ?? null } })),
  );
  socket.addEventListener("close", (event) => resolve(endingOf(event, wasOpen, failure)));
  signal.addEventListener("abort", () => {
    socket.close(1000);
    // Waiting for a silent server's answer would keep Node alive.
    socket.terminate?.();
  });
}

export function webSocketConnector(url: URL, { protocols, greetings }: WebSocketSettings): Connect {
  const open = socketOpener(url, protocols);
  return (events, signal) =>
    new Promise((resolve, reject) => {
      const socket = open();
      if ("kind" in socket) return resolve(socket);
      watchSocket(socket, signal, resolve);
      socket.binaryType = "arraybuffer";
      socket.onopen = (): void => {
        try {
          for (const text of greetings()) socket.send(text);
          events.onOpen((text) => socket.send(text));
        } catch (error) {
          reject(error);
        }
      };
      socket.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>): void =>
        events.onMessage(new Message(typeof data === "string" ? data : DECODER.decode(data)));
    });
}
