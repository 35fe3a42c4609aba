// JSON Lines or CSV over a response that goes on.

import { type Connect, endingOfAnswer } from "./connection.ts";
import { contentTypeOf, headersOf, readBody, request } from "./http.ts";
import { CsvParser, type CsvSettings, LineParser } from "./line-parsers.ts";

export interface LineStreamSettings extends Pick<CsvSettings, "wanted"> {
  readonly headers: Readonly<Record<string, string>>;
  readonly format: "jsonl" | "csv" | undefined;
  readonly delimiter: string | undefined;
  /** Whether a response that comes to its end is asked for again. */
  readonly repeats: boolean;
}

const WRONG_TYPES: Readonly<Record<string, string>> = {
  "text/html": "The server answered with a web page. If it is data, give the option format.",
  "text/event-stream": "The server sends events, which eventSourceTable reads.",
};

/** The delimiter that the answer or the address speaks of, or undefined for JSON Lines. */
function delimiterOf({ pathname }: URL, type: string): string | undefined {
  if (type.includes("json")) return undefined;
  if (type === "text/tab-separated-values" || /\.tsv$/i.test(pathname)) return "\t";
  return type.includes("csv") || /\.csv$/i.test(pathname) ? "," : undefined;
}

export function lineStreamConnector(url: URL, settings: LineStreamSettings): Connect {
  const { format, wanted, repeats } = settings;
  const headers = headersOf(settings.headers, "*/*");
  return async (events, signal) => {
    const response = await request(url, headers, Object.keys(settings.headers), signal);
    if (!(response instanceof Response)) return response;
    if (!response.ok) return endingOfAnswer(response);
    const type = contentTypeOf(response.headers);
    if (format === undefined && Object.hasOwn(WRONG_TYPES, type))
      return { kind: "refused", reason: WRONG_TYPES[type] as string };
    const delimiter =
      format === "jsonl" ? undefined : (settings.delimiter ?? delimiterOf(url, type) ?? (format && ","));
    const parser = delimiter === undefined ? new LineParser(events) : new CsvParser(events, { delimiter, wanted });
    events.onOpen();
    const ending = response.body === null ? undefined : await readBody(response.body, parser, events);
    if (ending !== undefined) return ending;
    parser.finish();
    return { kind: repeats ? "lost" : "finished", reason: "The server ended the stream." };
  };
}
