import type { Host } from "../engine/host.ts";

/** A file's name, a URL, a `Blob` or bytes. */
export type FileSource = string | URL | Blob | ArrayBuffer | ArrayBufferView;

export interface LoadedFile {
  /** What messages call it. */
  name: string;
  bytes: Uint8Array;
}

export async function loadFile(source: FileSource, host: Host): Promise<LoadedFile> {
  if (source instanceof URL || (typeof source === "string" && /^(https?:\/\/|data:|blob:)/i.test(source))) {
    return download(new URL(source));
  }
  if (typeof source === "string") {
    if (source.includes("\n")) {
      throw new TypeError("A string is a file's name or a URL. To read the text itself, pass new Blob([text]).");
    }
    return { name: source, bytes: await bytesOf(await host.readFile(source)) };
  }
  if (source instanceof Blob) {
    return { name: "name" in source ? String(source.name) : "the file", bytes: await bytesOf(source) };
  }
  if (source instanceof ArrayBuffer) {
    return { name: "the file", bytes: new Uint8Array(source) };
  }
  if (ArrayBuffer.isView(source)) {
    return { name: "the file", bytes: new Uint8Array(source.buffer, source.byteOffset, source.byteLength) };
  }
  throw new TypeError("The source must be a file's name, a URL, a Blob or bytes.");
}

async function download(url: URL): Promise<LoadedFile> {
  // A query or a password may be a secret, and a data URL is as long as its file.
  const isHttp = url.protocol.startsWith("http");
  const name = isHttp ? url.origin + url.pathname : `the ${url.protocol} URL`;
  let response: Response;
  try {
    response = await fetch(url);
    if (response.ok) {
      return { name, bytes: await bytesOf(response) };
    }
  } catch (cause) {
    const reason = isHttp ? " The server may be out of reach, or may not allow requests from other sites (CORS)." : "";
    throw new Error(`Cannot fetch ${name}.${reason}`, { cause });
  }
  await response.body?.cancel();
  throw new Error(`Cannot fetch ${name}: the server answered ${`${response.status} ${response.statusText}`.trim()}.`);
}

async function bytesOf(body: Blob | Response): Promise<Uint8Array> {
  return new Uint8Array(await body.arrayBuffer());
}
