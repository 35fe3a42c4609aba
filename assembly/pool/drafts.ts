// Values on their way through a formula. A draft is laid out as an entry of the pool is, and has a code that `entryOf`
// takes, but it is neither hashed nor shared, so equal drafts have different codes. Drafts lie on a stack of chunks.
//
//   chunk:  | previous chunk | end | 8 spare bytes | drafts, each on a multiple of 16 ... |

import { PoolKind, Storage } from "../codes";
import { copyPadded, get, padded, set } from "../memory/cells";
import { allocate, free } from "../memory/heap";
import { DRAFT_BIT, Entry, entryOf, hashBytes, internHashed, isDraft, poolIntern, touchBucket } from "./pool";

const NO_OWNER: usize = 0;
/** A batch of longer texts could take more than its table does, where the pool holds a repeated one once. */
export const MOST_DRAFT_TEXT_BYTES: u32 = 1024;
const CHUNK_BYTES: u64 = 1 << 16;
const CHUNK_HEADER_BYTES: usize = 16;
/** Hashes are worked out this many rows ahead, so that the processor fetches their buckets side by side. */
const LOOKAHEAD: u32 = 64;

@unmanaged
class Chunk {
  previous: Chunk | null;
  end: usize;
}

let chunk: Chunk | null = null;
let top: usize = 0;
let limit: usize = 0;

export function draftsMark(): usize {
  return top;
}

/** Frees what was drafted since a mark. */
export function draftsRelease(mark: usize): void {
  for (let last = chunk; last && !(mark > changetype<usize>(last) && mark <= last.end); last = chunk) {
    chunk = last.previous;
    free(changetype<usize>(last));
  }
  top = mark;
  limit = chunk ? changetype<Chunk>(chunk).end : 0;
}

function addChunk(bytes: u64): void {
  const size = max(bytes + 2 * CHUNK_HEADER_BYTES, CHUNK_BYTES) & ~15;
  const added = changetype<Chunk>(allocate(NO_OWNER, size));
  added.previous = chunk;
  added.end = changetype<usize>(added) + <usize>size;
  chunk = added;
  top = changetype<usize>(added) + CHUNK_HEADER_BYTES;
  limit = added.end;
}

function take(bytes: u64): usize {
  if (bytes >= limit - top) addChunk(bytes);
  const address = top;
  top += padded(<usize>bytes);
  return address;
}

/** Plain room that lasts as long as a draft would. */
export function draftsTake(bytes: f64): usize {
  return take(<u64>bytes);
}

/** A draft whose bytes the caller writes, in whole lanes if it likes. */
export function blankDraft(kind: PoolKind, byteLength: u32): u32 {
  const entry = changetype<Entry>(inline.always(take(<u64>byteLength + offsetof<Entry>())));
  entry.byteLength = byteLength;
  entry.kind = <u8>kind;
  entry.twin = 0;
  return <u32>(changetype<usize>(entry) >> 4) | DRAFT_BIT;
}

/** A text that is too long for a draft goes into the pool. */
export function draftText(units: usize, byteLength: u32): u32 {
  if (byteLength > MOST_DRAFT_TEXT_BYTES) return poolIntern(PoolKind.Text, units, byteLength);
  const code = inline.always(blankDraft(PoolKind.Text, byteLength));
  const target = entryOf(code).bytes;
  inline.always(copyPadded(target, units, byteLength));
  return code;
}

/** Puts the drafts among some codes into the pool, with the drafts that they hold. `out` may be `codes`. */
export function draftsFinish(codes: usize, count: u32, out: usize): void {
  for (let start: u32 = 0; start < count; start += LOOKAHEAD) {
    const end = min(start + LOOKAHEAD, count);
    for (let row = start; row < end; row++) {
      if (!isDraft(get<u32>(codes, row))) continue;
      const entry = entryOf(get<u32>(codes, row));
      const bytes = entry.bytes;
      const byteLength = entry.byteLength;
      if (entry.kind === PoolKind.Array + Storage.Code) draftsFinish(bytes, byteLength / 4, bytes);
      entry.hash = inline.always(hashBytes(bytes, byteLength));
    }
    for (let row = start; row < end; row++) {
      if (isDraft(get<u32>(codes, row))) touchBucket(entryOf(get<u32>(codes, row)).hash);
    }
    for (let row = start; row < end; row++) {
      let code = get<u32>(codes, row);
      if (isDraft(code)) {
        const entry = entryOf(code);
        code = internHashed(entry.kind, entry.bytes, entry.byteLength, entry.hash);
      }
      set<u32>(out, row, code);
    }
  }
}
