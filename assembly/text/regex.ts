// What a regular expression does to a batch of texts, none of which may be null. New texts and arrays are drafts.

import { askHost } from "../host";
import { get, set } from "../memory/cells";
import { draftsFinish, draftsMark, draftsRelease, MOST_DRAFT_TEXT_BYTES } from "../pool/drafts";
import { Entry, entryAt, entryOf } from "../pool/pool";
import { answerTo } from "./answers";
import { appendPart, appendText, extend, finishArrayDraft, finishDraft, startText } from "./builder";
import { ASCII_COUNT, DEAD_STATE, LOST_STATE, MOST_SETS } from "./codes";
import { characterAt, Matcher } from "./matcher";
import { partOf } from "./substring";

const ROW_BYTES: u32 = ASCII_COUNT * 2;

/** The rows of the table that have been written. */
let knownRows: u32 = 0;

function known(moves: usize, state: u32): u32 {
  for (; knownRows <= state >> 1; knownRows++) memory.fill(moves + knownRows * ROW_BYTES, 0, ROW_BYTES);
  return state;
}

function finalState(moves: usize, first: u32, text: Entry): u32 {
  const length = <i32>(text.byteLength / 2);
  let state = first;
  for (let place = 0; place < length && state > <u32>LOST_STATE; place++) {
    const unit = <u32>get<u16>(text.bytes, place);
    if (unit < <u32>ASCII_COUNT) {
      const move = moves + (state >> 1) * ROW_BYTES + unit * 2;
      if (!load<u16>(move)) store<u16>(move, known(moves, askHost(MOST_SETS + state, unit)));
      state = load<u16>(move);
    } else {
      const character = characterAt(text.bytes, length, place);
      place += <i32>(character > 0xffff);
      state = known(moves, answerTo(MOST_SETS + state, character));
    }
  }
  return state;
}

/**
 * Selects the texts that match as a whole. An automaton decides, in one step for each character, and the host works out
 * its moves as they are needed. `moves` has `rows` of them so far. Where the automaton is lost, the matcher decides.
 */
export function regexMatches(
  matcher: Matcher,
  moves: usize,
  rows: u32,
  first: u32,
  texts: usize,
  count: u32,
  mask: usize,
): void {
  knownRows = rows;
  for (let row: u32 = 0; row < count; row++) {
    const text = entryAt(texts, row, count);
    const state = finalState(moves, first, text);
    if (state === LOST_STATE) matcher.open(text);
    set<bool>(mask, row, state === LOST_STATE ? matcher.matchesWhole() : state !== DEAD_STATE && (state & 1) !== 0);
  }
}

/** Each piece of the replacement is an int: the code of a text, or the complement of a group's number. */
export function regexReplace(
  matcher: Matcher,
  pieces: usize,
  pieceCount: u32,
  isEvery: bool,
  texts: usize,
  count: u32,
  out: usize,
): void {
  for (let row: u32 = 0; row < count; row++) {
    const text = entryAt(texts, row, count);
    matcher.open(text);
    set<u32>(out, row, get<u32>(texts, row));
    if (!matcher.findNext(true)) continue;
    let start = 0;
    startText();
    do {
      appendPart(text, start, matcher.slotAt(0));
      for (let index: u32 = 0; index < pieceCount; index++) {
        const piece = get<i32>(pieces, index);
        if (piece > 0) appendText(piece);
        else if (matcher.slotAt(~piece * 2 + 1) >= 0)
          appendPart(text, matcher.slotAt(~piece * 2), matcher.slotAt(~piece * 2 + 1));
      }
      start = matcher.slotAt(1);
    } while (isEvery && matcher.findNext(false));
    appendPart(text, start, matcher.length);
    set<u32>(out, row, finishDraft());
  }
}

/** Makes at most a row's limit of pieces if that is positive, and drops empty ones at the end if it is 0. */
export function regexSplit(matcher: Matcher, limits: usize, texts: usize, count: u32, out: usize): void {
  for (let row: u32 = 0; row < count; row++) {
    const text = entryAt(texts, row, count);
    const limit = get<i32>(limits, row);
    let start = 0;
    let pieces = 0;
    const mark = draftsMark();
    matcher.open(text);
    // The array is put together where a text would be, with two units for each code.
    startText();
    for (let isFirst = true; pieces !== limit - 1 && matcher.findNext(isFirst); isFirst = false) {
      if (!matcher.slotAt(1)) continue;
      store<u32>(extend(2), partOf(text, start, matcher.slotAt(0)));
      start = matcher.slotAt(1);
      pieces++;
    }
    store<u32>(extend(2), partOf(text, start, matcher.length));
    const code = finishArrayDraft();
    const array = entryOf(code);
    while (pieces && !limit && array.byteLength && !entryOf(load<u32>(array.bytes + array.byteLength - 4)).byteLength) {
      array.byteLength -= 4;
    }
    set<u32>(out, row, code);
    if (text.byteLength <= MOST_DRAFT_TEXT_BYTES) continue;
    // The pieces of a long text go into the pool now, as a long text would.
    draftsFinish(out + row * 4, 1, out + row * 4);
    draftsRelease(mark);
  }
}
