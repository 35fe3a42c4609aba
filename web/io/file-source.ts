import type { Job } from "./job.ts";
import { fetchPatiently, retryAdvice } from "./patient-fetch.ts";

/** A file's name, a URL, a `Blob` or bytes. */
export type FileSource = string | URL | Blob | ArrayBuffer | ArrayBufferView;

function urlOf(source: FileSource): URL | null {
  if (source instanceof URL) return source;
  return typeof source === "string" && /^(https?:\/\/|data:|blob:)/i.test(source) && URL.canParse(source)
    ? new URL(source)
    : null;
}

/** What messages call a URL. Its query or password may be a secret, and a data URL is as long as its file. */
export function describeUrl(url: URL): string {
  return /^(http|ws)s?:$/.test(url.protocol) ? url.origin + url.pathname : `the ${url.protocol} URL`;
}

export function describeSource(source: FileSource): string {
  const url = urlOf(source);
  if (url !== null) return describeUrl(url);
  if (typeof source === "string") return source;
  return source instanceof Blob && "name" in source ? String(source.name) : "the file";
}

/** The bytes as they are stored. A browser may keep a `Blob` on disk. Bytes are copied, as their owner may go on. */
export async function openSource(source: FileSource, job: Job): Promise<Blob | Uint8Array<ArrayBuffer>> {
  const url = urlOf(source);
  if (url !== null) return download(url, job);
  if (typeof source === "string") {
    if (source.includes("\n")) {
      throw new TypeError("A string is a file's name or a URL. To read the text itself, pass new Blob([text]).");
    }
    return job.engine.host.readFile(source);
  }
  if (source instanceof Blob) return source;
  if (source instanceof ArrayBuffer) return new Uint8Array(source).slice();
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength).slice();
  throw new TypeError("The source must be a file's name, a URL, a Blob or bytes.");
}

async function download(url: URL, job: Job): Promise<Blob> {
  const name = describeUrl(url);
  let response: Response | undefined;
  try {
    response = await fetchPatiently(url, name, job);
    if (response.ok) return await receive(response, job);
  } catch (cause) {
    const reason = job.signal.aborted
      ? "It was cancelled."
      : response === undefined
        ? await explainUnreachable(url, job.signal)
        : "The connection broke before its end.";
    // The platform's refusal of a password quotes it.
    throw new Error(`Cannot fetch ${name}. ${reason}`, url.username + url.password === "" ? { cause } : {});
  }
  await response.body?.cancel();
  const status = `${response.status} ${response.statusText}`.trim();
  throw new Error(`Cannot fetch ${name}: the server answered ${status}.${retryAdvice(response, job)}`);
}

async function receive({ body, headers }: Response, job: Job): Promise<Blob> {
  const length = Number(headers.get("content-length"));
  const parts: Blob[] = [];
  let received = 0;
  for await (const chunk of body ?? []) {
    parts.push(new Blob([chunk]));
    received += chunk.length;
    await job.pause(received <= length ? received / length : null);
  }
  return new Blob(parts);
}

const PROBE_MILLIS = 5000;

/**
 * Why a request got no response. A browser hides that, but lets through a request whose answer is not read. `extras`
 * are the parts of the request that need the server's leave too, such as "the header Authorization".
 */
export async function explainUnreachable(url: URL, signal: AbortSignal, extras: string[] = []): Promise<string> {
  if (url.protocol === "file:") return "Pass the file's name or path instead.";
  if (!url.protocol.startsWith("http")) return "It is not valid.";
  if (url.username !== "" || url.password !== "") {
    return "A URL with a user name or password cannot be fetched. Send them in an Authorization header.";
  }
  const answers = (): Promise<boolean> =>
    fetch(url, {
      method: "HEAD",
      mode: "no-cors",
      signal: AbortSignal.any([signal, AbortSignal.timeout(PROBE_MILLIS)]),
    }).then(
      ({ type }) => type === "opaque",
      () => false,
    );
  if (typeof origin !== "string" || !(await answers())) return "Its server is out of reach.";
  const more = extras.length === 0 ? "" : `, and allow ${new Intl.ListFormat("en").format(extras)}`;
  return `Its server does not allow this request from other sites (CORS). It must send Access-Control-Allow-Origin: *${more}.`;
}
