// Lists that are cut into runs, one for each row of a batch. A length is an int, and null counts as 0.

import { get, set } from "../memory/cells";
import { IdMap } from "./id-map";
import { idsFillRange } from "./ids";

function lengthAt(lengths: usize, row: u32): u32 {
  return <u32>max(get<i32>(lengths, row), 0);
}

/** For each row a run that starts at its value and goes up by `step`. */
export function runsExpand(values: usize, lengths: usize, count: u32, step: u32, out: usize): void {
  let written: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const value = get<u32>(values, row);
    for (let index: u32 = 0; index < lengthAt(lengths, row); index++) set<u32>(out, written++, value + index * step);
  }
}

/** Lists the value and the length of each run of equal values, and returns how many there are. */
export function runsFind(list: usize, count: u32, values: usize, lengths: usize): u32 {
  let runs: u32 = 0;
  for (let start: u32 = 0; start < count; runs++) {
    let end = start + 1;
    while (end < count && get<u32>(list, end) === get<u32>(list, start)) end++;
    set<u32>(values, runs, get<u32>(list, start));
    set<u32>(lengths, runs, end - start);
    start = end;
  }
  return runs;
}

/** Counts the positions that ranges cover, given by ascending start. Unless `out` is 0, it also lists them. */
export function runsUnite(starts: usize, ends: usize, count: u32, out: usize): u32 {
  let listed: u32 = 0;
  let covered: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const first = max(get<u32>(starts, row), covered);
    const end = get<u32>(ends, row);
    if (end <= first) continue;
    if (out) idsFillRange(out + listed * 4, first, end - first);
    listed += end - first;
    covered = end;
  }
  return listed;
}

/**
 * Turns runs of ids back into what they were: drops the ids in `arrived`, and puts each departed id at the index
 * that `places` gives it. Returns the total length.
 */
export function runsRestore(
  ids: usize,
  lengths: usize,
  arrived: IdMap,
  departed: usize,
  departedLengths: usize,
  places: IdMap,
  count: u32,
  out: usize,
  outLengths: usize,
): u32 {
  let next: u32 = 0;
  let nextDeparted: u32 = 0;
  let written: u32 = 0;
  for (let row: u32 = 0; row < count; row++) {
    const start = written;
    const end = next + lengthAt(lengths, row);
    const departedEnd = nextDeparted + lengthAt(departedLengths, row);
    while (next < end || nextDeparted < departedEnd) {
      const returning = get<u32>(departed, nextDeparted);
      if (nextDeparted < departedEnd && load<u32>(places.find(returning)) === written - start) {
        set<u32>(out, written++, returning);
        nextDeparted++;
      } else {
        const id = get<u32>(ids, next++);
        if (!arrived.find(id)) set<u32>(out, written++, id);
      }
    }
    set<u32>(outLengths, row, written - start);
  }
  return written;
}
