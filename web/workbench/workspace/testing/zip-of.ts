import { crc32, deflateRawSync } from "node:zlib";

/** Little-endian numbers, each of the width in bytes that goes with it. */
function fields(...pairs) {
  return Buffer.concat(pairs.map(([width, value]) => Buffer.from(Uint32Array.of(value).buffer, 0, width)));
}

/** A deflated archive of texts by path, as another program would write it. The same texts give the same bytes. */
export function zipOf(texts, sizeOf = (bytes) => bytes.length) {
  const [entries, directory] = [[], []];
  let offset = 0;
  for (const [path, text] of Object.entries(texts)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(text)];
    const packed = deflateRawSync(bytes);
    // The version, flags, method and time, and then the checksum and the lengths.
    const shared = fields(
      [2, 20],
      [2, 0],
      [2, 8],
      [4, 0],
      [4, crc32(bytes)],
      [4, packed.length],
      [4, sizeOf(bytes)],
      [2, name.length],
      [2, 0],
    );
    const entry = Buffer.concat([Buffer.from("PK\x03\x04"), shared, name, packed]);
    entries.push(entry);
    directory.push(
      Buffer.concat([Buffer.from("PK\x01\x02\x14\0"), shared, Buffer.alloc(10), fields([4, offset]), name]),
    );
    offset += entry.length;
  }
  const listing = Buffer.concat(directory);
  const end = fields([4, 0], [2, entries.length], [2, entries.length], [4, listing.length], [4, offset], [2, 0]);
  return Buffer.concat([...entries, listing, Buffer.from("PK\x05\x06"), end]);
}
