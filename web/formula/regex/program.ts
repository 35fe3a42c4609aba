// Compiles a pattern that JavaScript has accepted into a program for the kernels, which takes linear time.
// JavaScript still says which characters each class, escape or letter stands for.

import { ASCII_COUNT, MOST_SETS, OPENING_SET, type RegexProgram, RegexStep, RegexTest } from "../../wasm/text/regex.ts";

/** A jump counts instructions from its own, so a run of them can be copied. */
export type Instruction = readonly [step: RegexStep, first: number, second: number];

const ACCEPT: Instruction = [RegexStep.Accept, 0, 0];
const MOST_INSTRUCTIONS = 20_000;
const DEEPEST_GROUP = 200;
const ASCII = String.fromCharCode(...new Array(ASCII_COUNT).keys());

export const TEXT_START = "(?<![^])";
export const TEXT_END = "(?![^])";

const ONE_CHARACTER =
  /\[(?:\\.|[^\]\\])*\]|\\[pPu]\{.*?\}|\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u.{4}|\\x..|\\c.|\\[^k1-9]|[^\\(]/suy;
const TEST = /\^|\$|\\[bB]|\(\?<?!\[\^\]\)/y;
const GROUP_START = /\((?:(\?:)|\?<(\w+)>|(?!\?))/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,?)(\d*)\})(\??)/y;

/** The pattern looks around or back, or is too large. */
class Unsuited extends Error {}

function choice(first: number, second: number, isLazy: boolean): Instruction {
  return isLazy ? [RegexStep.Choose, second, first] : [RegexStep.Choose, first, second];
}

/** The instructions that take a character or accept, to which some lead without taking one. */
export function reachedFrom(
  steps: readonly Instruction[],
  starts: readonly number[],
  passes: (test: RegexTest) => boolean = () => true,
): number[] {
  const seen = new Set(starts);
  const ends: number[] = [];
  // A set's iterator also visits what is added on the way.
  for (const at of seen) {
    const [step, first, second] = steps[at] as Instruction;
    if (step === RegexStep.Take || step === RegexStep.Run || step === RegexStep.Accept) ends.push(at);
    if (step === RegexStep.Choose) seen.add(at + second);
    if (step === RegexStep.Choose || step === RegexStep.Jump) seen.add(at + first);
    if (step === RegexStep.Run || step === RegexStep.Save || (step === RegexStep.Test && passes(first)))
      seen.add(at + 1);
  }
  return ends;
}

/**
 * An optional turn fails if it takes nothing, as in JavaScript. So no choice leads back to itself at one place, which
 * the matcher would take for a choice that has failed. The first character is taken on the way from a copy to the body:
 *
 *   | a copy that takes nothing | Fail | for each run, its first character and a jump | the body |
 */
function nonEmpty(body: readonly Instruction[]): readonly Instruction[] {
  if (!reachedFrom([...body, ACCEPT], [0]).includes(body.length)) return body;
  const bodyStart = body.length + 1 + 2 * body.filter(([step]) => step === RegexStep.Run).length;
  const runStarts: Instruction[] = [];
  const copy = body.map((instruction, at): Instruction => {
    const [step, set] = instruction;
    if (step === RegexStep.Take) return [RegexStep.Jump, bodyStart, 0];
    if (step !== RegexStep.Run) return instruction;
    const runStart = body.length + 1 + runStarts.length;
    runStarts.push([RegexStep.Take, set, 0], [RegexStep.Jump, bodyStart + at - (runStart + 1), 0]);
    return choice(runStart - at, 1, false);
  });
  return [...copy, [RegexStep.Fail, 0, 0], ...runStarts, ...body];
}

function repeated(body: readonly Instruction[], least: number, most: number, isLazy: boolean): Instruction[] {
  const turn = nonEmpty(body);
  const size = turn.length + 1;
  const turns = Number.isFinite(most) ? most - least : 1;
  if ((body.length + 1) * least + size * turns > MOST_INSTRUCTIONS) throw new Unsuited();
  const needed = Array.from({ length: least }, () => body).flat();
  if (Number.isFinite(most)) {
    const optional = Array.from({ length: turns }, (_, at) => [choice(1, (turns - at) * size, isLazy), ...turn]);
    return [...needed, ...optional.flat()];
  }
  if (!isLazy && body.length === 1 && body[0]?.[0] === RegexStep.Take)
    return [...needed, [RegexStep.Run, body[0][1], 0]];
  return [...needed, choice(1, size + 1, isLazy), ...turn, [RegexStep.Jump, -size, 0]];
}

class Compiler {
  /** The pattern of each set. The first two are OPENING_SET and WORD_SET. */
  readonly sets = ["[^]", "\\w"];
  groups = 1;
  private at = 0;

  constructor(
    private readonly source: string,
    private readonly isMultiline: boolean,
  ) {}

  alternatives(depth: number): Instruction[] {
    if (depth > DEEPEST_GROUP) throw new Unsuited();
    const branches = [this.sequence(depth)];
    while (this.read(/\|/y)) branches.push(this.sequence(depth));
    let remaining = branches.reduce((size, branch) => size + branch.length + 2, -2);
    if (remaining > MOST_INSTRUCTIONS) throw new Unsuited();
    return branches.flatMap((branch): Instruction[] => {
      remaining -= branch.length + 2;
      return remaining < 0
        ? branch
        : [choice(1, branch.length + 2, false), ...branch, [RegexStep.Jump, remaining + 1, 0]];
    });
  }

  private read(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const match = token.exec(this.source);
    this.at += match?.[0].length ?? 0;
    return match;
  }

  private sequence(depth: number): Instruction[] {
    const instructions: Instruction[] = [];
    while (!/^[|)]?$/.test(this.source.charAt(this.at))) {
      for (const instruction of this.term(depth)) instructions.push(instruction);
      if (instructions.length > MOST_INSTRUCTIONS) throw new Unsuited();
    }
    return instructions;
  }

  private term(depth: number): Instruction[] {
    const firstGroup = this.groups;
    const body = this.unit(depth);
    const [, sign, from, comma, to, lazy] = this.read(QUANTIFIER) ?? [];
    if (lazy === undefined) return body;
    const least = sign === undefined ? Number(from) : Number(sign === "+");
    const most = sign === "?" ? 1 : sign === undefined && !comma ? least : Number(to || Number.POSITIVE_INFINITY);
    // Each turn starts with its groups empty.
    const emptying = Array.from(
      { length: this.groups - firstGroup },
      (_, at): Instruction => [RegexStep.Save, (firstGroup + at) * 2 + 1, 1],
    );
    return repeated([...emptying, ...body], least, most, lazy !== "");
  }

  private unit(depth: number): Instruction[] {
    const test = this.read(TEST)?.[0];
    if (test !== undefined) return [[RegexStep.Test, this.testOf(test), 0]];
    const opening = this.read(GROUP_START);
    if (opening !== null) {
      const group = opening[1] === undefined ? this.groups++ : undefined;
      const body = this.alternatives(depth + 1);
      this.at++;
      return group === undefined ? body : [[RegexStep.Save, group * 2, 0], ...body, [RegexStep.Save, group * 2 + 1, 0]];
    }
    const pattern = this.read(ONE_CHARACTER)?.[0];
    if (pattern === undefined || this.sets.length === MOST_SETS) throw new Unsuited();
    const known = this.sets.indexOf(pattern, 1);
    return [[RegexStep.Take, known < 0 ? this.sets.push(pattern) - 1 : known, 0]];
  }

  private testOf(token: string): RegexTest {
    if (token.startsWith("\\")) return token === "\\b" ? RegexTest.WordEdge : RegexTest.NoWordEdge;
    if (token === TEXT_START || token === TEXT_END)
      return token === TEXT_START ? RegexTest.TextStart : RegexTest.TextEnd;
    if (token === "^") return this.isMultiline ? RegexTest.LineStart : RegexTest.TextStart;
    return this.isMultiline ? RegexTest.LineEnd : RegexTest.TextEnd;
  }
}

export class Program implements RegexProgram {
  readonly instructions: Int32Array;
  readonly asciiSets: Int8Array;
  readonly choices: number;

  private constructor(
    readonly steps: readonly Instruction[],
    private readonly sets: readonly RegExp[],
    readonly slots: number,
  ) {
    let choices = 0;
    const isChoice = (step: RegexStep): boolean => step === RegexStep.Choose || step === RegexStep.Run;
    this.instructions = Int32Array.from(steps.flatMap((each) => [...each, isChoice(each[0]) ? choices++ : 0]));
    this.choices = choices;
    this.asciiSets = new Int8Array(sets.length * ASCII_COUNT);
    const openers = reachedFrom(steps, [0]).map((at) => steps[at] as Instruction);
    const openingSets = new Set(openers.map(([, set]) => set));
    for (const [set, pattern] of sets.entries()) {
      for (const { index } of set === OPENING_SET ? [] : ASCII.matchAll(new RegExp(pattern, `${pattern.flags}g`))) {
        this.asciiSets[set * ASCII_COUNT + index] = 1;
        if (openingSets.has(set)) this.asciiSets[OPENING_SET * ASCII_COUNT + index] = 1;
      }
    }
    if (openers.includes(ACCEPT)) this.asciiSets.fill(1, OPENING_SET * ASCII_COUNT, (OPENING_SET + 1) * ASCII_COUNT);
  }

  /** Undefined if the pattern is one that the kernels cannot run. */
  static of(source: string, flags: string): Program | undefined {
    const compiler = new Compiler(source, flags.includes("m"));
    try {
      const steps: Instruction[] = [...compiler.alternatives(0), ACCEPT];
      return new Program(
        steps,
        compiler.sets.map((set) => new RegExp(set, flags)),
        compiler.groups * 2,
      );
    } catch (error) {
      if (error instanceof Unsuited) return undefined;
      throw error;
    }
  }

  has(set: number, character: number): boolean {
    return (this.sets[set] as RegExp).test(String.fromCodePoint(character));
  }
}
