// Server-sent events over fetch, which unlike EventSource can send headers, tells the status, and exists in Node.

import { type Connect, type ConnectionEvents, type Ending, endingOfAnswer } from "./connection.ts";
import { EventParser } from "./event-parser.ts";
import { contentTypeOf, headersOf, readBody, request } from "./http.ts";
import { Message } from "./message.ts";

const NO_CONTENT = 204;

export interface EventSourceSettings {
  readonly headers: Readonly<Record<string, string>>;
  /** The names of the events to take, or undefined for all. */
  readonly events: readonly string[] | undefined;
  readonly lastEventId: string;
}

function refusalOf({ status, headers }: Response): Ending | undefined {
  if (status === NO_CONTENT) return { kind: "finished", reason: "The server has no more events." };
  if (status !== 200) return endingOfAnswer({ status, headers });
  const type = contentTypeOf(headers);
  if (type === "text/event-stream") return undefined;
  return { kind: "refused", reason: `The server answered with ${type} in place of text/event-stream.` };
}

class EventStream {
  private readonly headers: Headers;
  private lastEventId: string;

  constructor(
    private readonly url: URL,
    private readonly settings: EventSourceSettings,
  ) {
    this.headers = headersOf(settings.headers, "text/event-stream");
    this.lastEventId = settings.lastEventId;
  }

  async connect(events: ConnectionEvents, signal: AbortSignal): Promise<Ending> {
    const response = await this.request(events, signal, this.lastEventId);
    if (!(response instanceof Response)) return response;
    const refusal = refusalOf(response);
    if (refusal !== undefined || response.body === null) return refusal ?? endingOfAnswer(response);
    events.onOpen();
    return this.receive(response.body, events);
  }

  private async request(events: ConnectionEvents, signal: AbortSignal, id: string): Promise<Response | Ending> {
    const headers = new Headers(this.headers);
    // A header's value is bytes, and the id goes as UTF-8.
    const idBytes = Array.from(new TextEncoder().encode(id), (byte) => String.fromCharCode(byte));
    if (id !== "") headers.set("Last-Event-ID", idBytes.join(""));
    const response = await request(this.url, headers, Object.keys(this.settings.headers), signal);
    if (response instanceof Response || response.kind === "lost" || id === "") return response;
    // A server that was written for EventSource may not expect a browser to ask leave for this header.
    const fresh = await this.request(events, signal, "");
    if (fresh instanceof Response) {
      events.onWarning(
        "Its server does not allow the header Last-Event-ID (CORS), so events may be missed or repeated.",
      );
    }
    return fresh;
  }

  private async receive(body: ReadableStream<Uint8Array>, events: ConnectionEvents): Promise<Ending> {
    const parser = new EventParser({
      onRetry: events.onRetryDelay,
      onEvent: (type, data, id) => {
        this.lastEventId = id ?? this.lastEventId;
        if (data !== undefined && (this.settings.events?.includes(type) ?? true)) events.onMessage(new Message(data));
      },
    });
    return (await readBody(body, parser, events)) ?? { kind: "lost", reason: "The server ended the stream." };
  }
}

export function eventSourceConnector(url: URL, settings: EventSourceSettings): Connect {
  const stream = new EventStream(url, settings);
  return (events, signal) => stream.connect(events, signal);
}
