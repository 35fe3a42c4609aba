import { describeValue } from "../../engine/errors/describe-value.ts";
import { contentOf, Opaque } from "../../engine/opaque.ts";
import type { DuplicateRule } from "../../operators/join/natural-join.ts";
import { isRecord } from "../../sources/script-data.ts";
import { commaListOf, type OneOrMany, optionsOf } from "../arguments/arguments.ts";

/** What `naturalJoin` does about a key with several right rows. */
export class NaturalJoinType extends Opaque<"NaturalJoinType", DuplicateRule> {
  static readonly ERROR_ON_DUPLICATE: NaturalJoinType = new NaturalJoinType("error");
  static readonly FIRST_MATCH: NaturalJoinType = new NaturalJoinType("first");
  static readonly LAST_MATCH: NaturalJoinType = new NaturalJoinType("last");
  static readonly EXACTLY_ONE_MATCH: NaturalJoinType = new NaturalJoinType("exactlyOne");

  private constructor(rule: DuplicateRule) {
    super("NaturalJoinType", rule);
  }
}

/** Items such as `"Name"` or `"Left = Right"`, in an array or in one string with commas. */
export type JoinList = OneOrMany<string> | null;

export interface JoinOptions {
  readonly on?: JoinList;
  /** The right's columns to add. */
  readonly joins?: JoinList;
  /** For `naturalJoin`. */
  readonly type?: NaturalJoinType;
  /** Accepted, and without effect. */
  readonly reserveBits?: number;
}

export type JoinArguments = readonly [
  matches?: JoinList | JoinOptions | number,
  adds?: JoinList | JoinOptions | number,
  reserveBits?: JoinOptions | number,
];

export type NaturalJoinArguments = readonly [
  matches?: JoinList | JoinOptions,
  adds?: JoinList | JoinOptions | NaturalJoinType,
  type?: JoinOptions | NaturalJoinType,
];

function joinOptionsOf(args: readonly unknown[]): JoinOptions {
  const last = args.at(-1);
  let trailing: JoinOptions | undefined;
  if (last instanceof NaturalJoinType) trailing = { type: last };
  else if (typeof last === "number") trailing = {};
  else if (isRecord(last)) trailing = optionsOf(last as JoinOptions, ["on", "joins", "type", "reserveBits"]);
  const [on, joins, extra] = (trailing === undefined ? args : args.slice(0, -1)) as (JoinList | undefined)[];
  if (extra !== undefined) {
    throw new TypeError(
      `A join takes the matches and the columns to add, but also got ${describeValue(extra)}. List several as "A, B".`,
    );
  }
  return { on: on ?? null, joins: joins ?? null, ...trailing };
}

function listsOf({ on, joins }: JoinOptions): readonly [matches: string[], adds: string[]] {
  return [commaListOf(on, "a match"), commaListOf(joins, "a column to add")];
}

export function joinListsOf(args: JoinArguments): readonly [matches: string[], adds: string[]] {
  const options = joinOptionsOf(args);
  if (options.type !== undefined) throw new TypeError("Only naturalJoin takes a NaturalJoinType.");
  return listsOf(options);
}

export function naturalJoinArgumentsOf(args: NaturalJoinArguments): readonly [string[], string[], DuplicateRule] {
  const options = joinOptionsOf(args);
  const { type = NaturalJoinType.ERROR_ON_DUPLICATE } = options;
  if (!(type instanceof NaturalJoinType))
    throw new TypeError(`Expected a NaturalJoinType, but got ${describeValue(type)}.`);
  return [...listsOf(options), contentOf(type)];
}
