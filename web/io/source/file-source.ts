/** A file's name, a URL, a `Blob` or bytes. */
export type FileSource = string | URL | Blob | ArrayBuffer | ArrayBufferView;

export function urlOf(source: FileSource): URL | null {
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

/** Below this, an allocator has room at hand. */
const LEAST_SPARE_BYTES = 2 ** 20;

/** The room of an earlier copy, until it is collected. Four fifths of a copy into new memory go to mapping its pages. */
let spare: WeakRef<ArrayBufferLike> | undefined;

function copyOf(bytes: Uint8Array): Uint8Array {
  const room = bytes.length >= LEAST_SPARE_BYTES ? spare?.deref() : undefined;
  if (room === undefined || room.byteLength < bytes.length) return bytes.slice();
  spare = undefined;
  const copy = new Uint8Array(room, 0, bytes.length);
  copy.set(bytes);
  return copy;
}

/** Bytes are copied, as their owner may go on before they are read. */
export function heldSource(source: FileSource): FileSource {
  if (source instanceof ArrayBuffer) return copyOf(new Uint8Array(source));
  return ArrayBuffer.isView(source)
    ? copyOf(new Uint8Array(source.buffer, source.byteOffset, source.byteLength))
    : source;
}

/** For a result of `heldSource` that nothing will read again. */
export function releaseSource(held: FileSource): void {
  if (held instanceof Uint8Array && held.length >= LEAST_SPARE_BYTES) spare = new WeakRef(held.buffer);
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
