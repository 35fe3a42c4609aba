// Runs a regular expression's program on one text. It backtracks, but notes each choice that it has tried at each
// place, and never tries one twice. So all the searches of a text take O(its length × the program's length).
//
//   tried:   a bit for each place and choice, by place
//   frames:  where to go back to; one with no instruction puts a slot back

import { get, set } from "../memory/cells";
import { allocate, create, ownerOf, resize } from "../memory/heap";
import { Entry } from "../pool/pool";
import { answerTo, startQuestions } from "./answers";
import { ASCII_COUNT, OPENING_SET, RegexStep, RegexTest, WORD_SET } from "./codes";

const FIRST_FRAME_BYTES: usize = 1024;
const NO_PLACE: i32 = -1;

@unmanaged
class Instruction {
  step: RegexStep;
  first: i32;
  second: i32;
  choice: u32;
}

@unmanaged
class Frame {
  instruction: usize;
  /** A run is resumed at `place`, and then at each one down to this. Or else it is the slot. */
  lowest: i32;
  place: i32;
}

/** The character at a place, which takes two units if it is above 0xffff. */
export function characterAt(units: usize, length: i32, place: i32): u32 {
  const unit = <u32>get<u16>(units, place);
  if ((unit & 0xfc00) !== 0xd800 || place + 1 >= length) return unit;
  const next = <u32>get<u16>(units, place + 1);
  return (next & 0xfc00) === 0xdc00 ? 0x10000 + ((unit & 0x3ff) << 10) + (next & 0x3ff) : unit;
}

function isLineEnd(unit: u32): bool {
  return unit === 0x0a || unit === 0x0d || (unit | 1) === 0x2029;
}

@unmanaged
export class Matcher {
  program: usize;
  /** For each set, a Boolean for each ASCII character. */
  sets: usize;
  choices: u32;
  slotCount: u32;
  /** Where the match starts and ends, and then each group. */
  slots: usize;
  tried: usize;
  triedBytes: u64;
  frames: usize;
  frameBytes: usize;
  units: usize;
  length: i32;

  open(text: Entry): void {
    this.units = text.bytes;
    this.length = text.byteLength / 2;
    const bytes = (<u64>(this.length + 1) * this.choices + 127) >> 3;
    if (bytes > this.triedBytes) {
      this.tried = resize(ownerOf(this), this.tried, 0, bytes);
      this.triedBytes = bytes;
    }
    for (let offset: usize = 16; offset <= <usize>bytes; offset += 16)
      v128.store(this.tried + offset - 16, i32x4.splat(0));
  }

  @inline slotAt(slot: u32): i32 {
    return get<i32>(this.slots, slot);
  }

  matchesWhole(): bool {
    return this.run(0, true);
  }

  /** Finds the first match, or else the one after that in the slots. */
  findNext(isFirst: bool): bool {
    const length = this.length;
    let start = isFirst ? 0 : this.slotAt(1);
    if (!isFirst && start === this.slotAt(0)) start = this.after(start);
    // The choices on the way to the last match have not failed.
    for (let choice: u32 = 0; !isFirst && start <= length && choice < this.choices; choice++)
      this.forget(choice, start);
    for (let slot: u32 = 2; slot < this.slotCount; slot++) set<i32>(this.slots, slot, NO_PLACE);
    const opening = this.sets + OPENING_SET * ASCII_COUNT;
    for (const units = this.units; start <= length; start = this.after(start)) {
      while (
        start < length &&
        get<u16>(units, start) < <u16>ASCII_COUNT &&
        !load<bool>(opening + get<u16>(units, start))
      )
        start++;
      if (this.run(start, false)) return true;
    }
    return false;
  }

  @inline private after(place: i32): i32 {
    return place + 1 + <i32>(place < this.length && characterAt(this.units, this.length, place) > 0xffff);
  }

  @inline private before(place: i32, lowest: i32): i32 {
    return place - 1 - <i32>(place - 2 >= lowest && characterAt(this.units, this.length, place - 2) > 0xffff);
  }

  /** The place after a character of a set, or 0 if there is none. */
  @inline private take(chosen: u32, place: i32): i32 {
    if (place >= this.length) return 0;
    const unit = <u32>get<u16>(this.units, place);
    if (unit >= <u32>ASCII_COUNT) return this.takeOther(chosen, place);
    return load<bool>(this.sets + chosen * ASCII_COUNT + unit) ? place + 1 : 0;
  }

  private takeOther(chosen: u32, place: i32): i32 {
    return answerTo(chosen, characterAt(this.units, this.length, place)) ? this.after(place) : 0;
  }

  /** Says whether this is the first try. */
  @inline private tryChoice(choice: u32, place: i32): bool {
    const bit = <u64>place * this.choices + choice;
    const byte = this.tried + <usize>(bit >> 3);
    const bits = <u32>load<u8>(byte);
    store<u8>(byte, bits | (1 << (<u32>bit & 7)));
    return !((bits >> (<u32>bit & 7)) & 1);
  }

  @inline private forget(choice: u32, place: i32): void {
    const bit = <u64>place * this.choices + choice;
    const byte = this.tried + <usize>(bit >> 3);
    store<u8>(byte, <u32>load<u8>(byte) & ~(1 << (<u32>bit & 7)));
  }

  private passes(test: RegexTest, place: i32): bool {
    if (test === RegexTest.TextStart) return place === 0;
    if (test === RegexTest.TextEnd) return place === this.length;
    if (test === RegexTest.LineStart) return place === 0 || isLineEnd(get<u16>(this.units, place - 1));
    if (test === RegexTest.LineEnd) return place === this.length || isLineEnd(get<u16>(this.units, place));
    const followsWord = place > 0 && this.take(WORD_SET, place - 1) !== 0;
    return (followsWord !== (this.take(WORD_SET, place) !== 0)) === (test === RegexTest.WordEdge);
  }

  /** Returns the bytes that the frames take. */
  @inline private push(used: usize, instruction: usize, lowest: i32, place: i32): usize {
    if (used + offsetof<Frame>() > this.frameBytes) this.growFrames(used);
    const frame = changetype<Frame>(this.frames + used);
    frame.instruction = instruction;
    frame.lowest = lowest;
    frame.place = place;
    return used + offsetof<Frame>();
  }

  private growFrames(used: usize): void {
    const bytes = max(<u64>used * 2, FIRST_FRAME_BYTES);
    this.frames = resize(ownerOf(this), this.frames, used, bytes);
    this.frameBytes = <usize>bytes;
  }

  private run(start: i32, isWhole: bool): bool {
    let next = this.program;
    let place = start;
    let used: usize = 0;
    while (true) {
      const address = next;
      const instruction = changetype<Instruction>(address);
      const step = instruction.step;
      const first = instruction.first;
      next += offsetof<Instruction>();
      if (step === RegexStep.Take) {
        place = this.take(first, place);
        if (place) continue;
      } else if (step === RegexStep.Run) {
        const lowest = place;
        if (this.tryChoice(instruction.choice, place)) {
          for (
            let end = this.take(first, place);
            end && this.tryChoice(instruction.choice, end);
            end = this.take(first, end)
          )
            place = end;
          if (place > lowest) used = this.push(used, next, lowest, this.before(place, lowest));
          continue;
        }
      } else if (step === RegexStep.Choose) {
        if (this.tryChoice(instruction.choice, place)) {
          used = this.push(used, address + instruction.second * offsetof<Instruction>(), place, place);
          next = address + first * offsetof<Instruction>();
          continue;
        }
      } else if (step === RegexStep.Jump) {
        next = address + first * offsetof<Instruction>();
        continue;
      } else if (step === RegexStep.Save) {
        used = this.push(used, 0, first, this.slotAt(first));
        set<i32>(this.slots, first, instruction.second ? NO_PLACE : place);
        continue;
      } else if (step === RegexStep.Test) {
        if (this.passes(first, place)) continue;
      } else if (step === RegexStep.Accept && (!isWhole || place === this.length)) {
        set<i32>(this.slots, 0, start);
        set<i32>(this.slots, 1, place);
        return true;
      }

      do {
        if (!used) return false;
        const frame = changetype<Frame>(this.frames + used - offsetof<Frame>());
        next = frame.instruction;
        place = frame.place;
        if (!next) set<i32>(this.slots, frame.lowest, place);
        if (next && place > frame.lowest) frame.place = this.before(place, frame.lowest);
        else used -= offsetof<Frame>();
      } while (!next);
    }
  }
}

/** The host answers for the sets beyond ASCII. */
export function matcherCreate(owner: usize, program: usize, sets: usize, choices: u32, slotCount: u32): usize {
  startQuestions();
  const matcher = create<Matcher>(owner);
  matcher.program = program;
  matcher.sets = sets;
  matcher.choices = choices;
  matcher.slotCount = slotCount;
  matcher.slots = allocate(owner, slotCount * 4);
  return changetype<usize>(matcher);
}
