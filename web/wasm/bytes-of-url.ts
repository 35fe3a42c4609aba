/** The content of a `data:` URL in base 64, which is how the bundler puts a module inside a script. */
export function bytesOfUrl(dataUrl: string): Uint8Array<ArrayBuffer> {
  const binary = atob(dataUrl.slice(dataUrl.indexOf(",") + 1));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
