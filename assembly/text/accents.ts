import { get, set } from "../memory/cells";
import { entryOf, touchAhead } from "../pool/pool";
import { answerTo, startQuestions } from "./answers";
import { appendUnit, finishDraft, startText, textReleaseRoom } from "./builder";
import { ACCENTS_TOPIC, ASCII_COUNT, END_OF_MAPPING } from "./codes";

/** Gives drafts. For each unit beyond ASCII, the host gives the one that takes its place, or END_OF_MAPPING for none. */
export function textStripAccents(texts: usize, count: u32, out: usize): void {
  startQuestions(ACCENTS_TOPIC);
  for (let row: u32 = 0; row < count; row++) {
    touchAhead(texts, row, count);
    const code = get<u32>(texts, row);
    const length = code ? entryOf(code).byteLength / 2 : 0;
    let isChanged = false;
    startText();
    for (let index: u32 = 0; index < length; index++) {
      const unit = <i32>get<u16>(entryOf(code).bytes, index);
      const plain = unit < ASCII_COUNT ? unit : answerTo(0, unit);
      if (plain !== END_OF_MAPPING) appendUnit(plain);
      if (plain !== unit) isChanged = true;
    }
    set<u32>(out, row, isChanged ? finishDraft() : code);
  }
  textReleaseRoom();
}
