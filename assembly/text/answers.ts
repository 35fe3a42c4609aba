// What only Unicode's tables can say of a character beyond ASCII. The host has those, and its answers are kept.
//
//   slot:  | question, shifted above the character | answer |

import { askHost } from "../host";
import { SHORT_HASH_MULTIPLIER } from "../memory/hashing";

const SLOT_BITS: u32 = 12;
const CHARACTER_BITS: u32 = 21;
const slots = memory.data(8 << SLOT_BITS, 16);

let keptTopic: i32 = 0;

/** A kernel starts with this. The answers stay if they are on the same topic, and 0 is one of this call alone. */
export function startQuestions(topic: i32 = 0): void {
  if (!topic || topic !== keptTopic) memory.fill(slots, 0, 8 << SLOT_BITS);
  keptTopic = topic;
}

export function answerTo(question: u32, character: u32): i32 {
  const key = (question << CHARACTER_BITS) | character;
  const slot = slots + ((key * SHORT_HASH_MULTIPLIER) >> (32 - SLOT_BITS)) * 8;
  if (load<u32>(slot) !== key) {
    store<i32>(slot, askHost(question, character), 4);
    store<u32>(slot, key);
  }
  return load<i32>(slot, 4);
}
