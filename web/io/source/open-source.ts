import type { Job } from "../job.ts";
import { describeUrl, explainUnreachable, type FileSource, urlOf } from "./file-source.ts";
import { fetchPatiently, retryAdvice } from "./patient-fetch.ts";

/** The bytes as they are stored. A browser may keep a `Blob` on disk. `heldSource` has copied any in memory. */
export async function openSource(source: FileSource, job: Job): Promise<Blob | Uint8Array<ArrayBuffer>> {
  const url = urlOf(source);
  if (url !== null) return download(url, job);
  if (typeof source === "string") {
    if (source.includes("\n")) {
      throw new TypeError("A string is a file's name or a URL. To read the text itself, pass new Blob([text]).");
    }
    return job.engine.host.readFile(source);
  }
  if (source instanceof Blob || source instanceof Uint8Array) return source as Blob | Uint8Array<ArrayBuffer>;
  throw new TypeError("The source must be a file's name, a URL, a Blob or bytes, or a list of those.");
}

/** The end of a sentence about an answer that is no success. */
export function refusalOf(response: Response, job: Job): string {
  const status = `${response.status} ${response.statusText}`.trim();
  return `the server answered ${status}.${retryAdvice(response, job)}`;
}

/** `answer` is that to a request which has been made already. */
export async function download(url: URL, job: Job, answer?: Response): Promise<Blob> {
  const name = describeUrl(url);
  let response = answer;
  try {
    response ??= await fetchPatiently(url, name, job);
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
  throw new Error(`Cannot fetch ${name}: ${refusalOf(response, job)}`);
}

export async function receive({ body, headers }: Response, job: Job): Promise<Blob> {
  const length = Number(headers.get("content-length"));
  const parts: Blob[] = [];
  let received = 0;
  for await (const chunk of body ?? []) {
    parts.push(new Blob([chunk]));
    received += chunk.length;
    await job.pause(received <= length ? received / length : null);
  }
  return new Blob(parts, { type: headers.get("content-type") ?? "" });
}
