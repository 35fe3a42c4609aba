import { PoolKind } from "../codes";
import { get, set } from "../memory/cells";
import { blankDraft, MOST_DRAFT_TEXT_BYTES } from "../pool/drafts";
import { entryOf, touchAhead } from "../pool/pool";
import { answerTo, forgetAnswers } from "./answers";
import { extend, finishDraft, startText } from "./builder";
import { ASCII_COUNT, NO_MAPPING } from "./codes";

const CASE_BIT: i16 = 0x20;
const LETTERS: i16 = 26;

/** Drafts each text in one case. The host maps what is not ASCII, and `unsure` selects the rows in which it cannot. */
export function textMapCase(texts: usize, isUpper: bool, count: u32, out: usize, unsure: usize): void {
  forgetAnswers();
  const firstLetter = i16x8.splat(isUpper ? 0x61 : 0x41);
  for (let row: u32 = 0; row < count; row++) {
    set<bool>(unsure, row, false);
    set<u32>(out, row, 0);
    touchAhead(texts, row, count);
    if (!get<u32>(texts, row)) continue;
    const text = entryOf(get<u32>(texts, row));
    const bytes = text.byteLength;
    const code = bytes > MOST_DRAFT_TEXT_BYTES ? 0 : inline.always(blankDraft(PoolKind.Text, bytes));
    startText();
    const target = code ? entryOf(code).bytes : extend(bytes / 2);
    for (let offset: u32 = 0; offset < bytes; offset += 16) {
      const units = v128.load(text.bytes + offset);
      const changes = i16x8.lt_u(i16x8.sub(units, firstLetter), i16x8.splat(LETTERS));
      v128.store(target + offset, v128.xor(units, v128.and(changes, i16x8.splat(CASE_BIT))));
      for (let bits = i16x8.bitmask(i16x8.ge_u(units, i16x8.splat(<i16>ASCII_COUNT))); bits; bits &= bits - 1) {
        const place = offset + ctz(bits) * 2;
        if (place >= bytes) break;
        const mapped = answerTo(0, load<u16>(text.bytes + place));
        if (mapped === NO_MAPPING) set<bool>(unsure, row, true);
        store<u16>(target + place, mapped);
      }
    }
    set<u32>(out, row, code ? code : finishDraft());
  }
}
