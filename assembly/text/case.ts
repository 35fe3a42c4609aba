import { PoolKind } from "../codes";
import { get, set } from "../memory/cells";
import { blankDraft, MOST_DRAFT_TEXT_BYTES } from "../pool/drafts";
import { Entry, entryOf, touchAhead } from "../pool/pool";
import { answerTo, startQuestions } from "./answers";
import { appendUnit, extend, finishDraft, startText } from "./builder";
import { ASCII_COUNT, CAPITAL_SIGMA, CaseMap, END_OF_MAPPING, LONGEST_MAPPING } from "./codes";
import { characterAt } from "./matcher";

const CASE_BIT: u16 = 0x20;
const LETTERS: u16 = 26;
const SPACE: u16 = 0x20;

/** Maps a text into as many units, and says whether that was right. A pair is left to `mapEach`. */
function mapInPlace(text: Entry, firstLetter: u16, keepsSigma: bool, target: usize): bool {
  const bytes = text.byteLength;
  for (let offset: u32 = 0; offset < bytes; offset += 16) {
    const units = v128.load(text.bytes + offset);
    const changes = i16x8.lt_u(i16x8.sub(units, i16x8.splat(firstLetter)), i16x8.splat(LETTERS));
    v128.store(target + offset, v128.xor(units, v128.and(changes, i16x8.splat(CASE_BIT))));
    for (let bits = i16x8.bitmask(i16x8.ge_u(units, i16x8.splat(<i16>ASCII_COUNT))); bits; bits &= bits - 1) {
      const place = offset + ctz(bits) * 2;
      if (place >= bytes) break;
      const unit = <u32>load<u16>(text.bytes + place);
      if ((unit & 0xf800) === 0xd800 || (keepsSigma && unit === <u32>CAPITAL_SIGMA)) return false;
      if (answerTo(1, unit) !== END_OF_MAPPING) return false;
      store<u16>(target + place, answerTo(0, unit));
    }
  }
  return true;
}

/** Builds the text a character at a time. It gives 0 for a capital sigma that may end a word. */
function mapEach(text: Entry, firstLetter: u16, keepsSigma: bool): u32 {
  const length = <i32>(text.byteLength / 2);
  startText();
  for (let place = 0; place < length; place++) {
    const character = characterAt(text.bytes, length, place);
    if (character < <u32>ASCII_COUNT) {
      appendUnit(character - firstLetter < LETTERS ? character ^ CASE_BIT : character);
      continue;
    }
    if (keepsSigma && character === <u32>CAPITAL_SIGMA && place > 0 && get<u16>(text.bytes, place - 1) !== SPACE)
      return 0;
    for (let index = 0; index < LONGEST_MAPPING && answerTo(index, character) !== END_OF_MAPPING; index++) {
      appendUnit(answerTo(index, character));
    }
    place += <i32>(character > 0xffff);
  }
  return finishDraft();
}

/** Drafts each text in one case. The host maps what is not ASCII, and `unsure` selects the rows left to it whole. */
export function textMapCase(texts: usize, map: CaseMap, count: u32, out: usize, unsure: usize): void {
  startQuestions(map);
  const firstLetter: u16 = map === CaseMap.Upper ? 0x61 : 0x41;
  const keepsSigma = map === CaseMap.Lower;
  for (let row: u32 = 0; row < count; row++) {
    set<bool>(unsure, row, false);
    set<u32>(out, row, 0);
    touchAhead(texts, row, count);
    if (!get<u32>(texts, row)) continue;
    const text = entryOf(get<u32>(texts, row));
    const bytes = text.byteLength;
    let code = bytes > MOST_DRAFT_TEXT_BYTES ? 0 : inline.always(blankDraft(PoolKind.Text, bytes));
    startText();
    const target = code ? entryOf(code).bytes : extend(bytes / 2);
    if (!inline.always(mapInPlace(text, firstLetter, keepsSigma, target)))
      code = mapEach(text, firstLetter, keepsSigma);
    else if (!code) code = finishDraft();
    set<u32>(out, row, code);
    set<bool>(unsure, row, !code);
  }
}
