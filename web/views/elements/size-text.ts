const UNITS: readonly string[] = ["KB", "MB", "GB", "TB"];

/** A number of bytes as people read it, such as "1.5 MB". */
export function sizeText(bytes: number): string {
  if (bytes < 1_000) {
    return bytes === 1 ? "1 byte" : `${bytes} bytes`;
  }
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.min(UNITS.length, Math.floor(Math.log10(rounded) / 3));
  return `${rounded / 1_000 ** power} ${UNITS[power - 1]}`;
}
