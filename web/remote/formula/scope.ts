import type { DataType } from "../../engine/types/data-type.ts";
import type { Site } from "../../formula/site.ts";
import { type Dialect, failingWhere, refusalOf } from "../sql/dialect.ts";
import { and, FALSE, not, or, type Sql } from "../sql/sql.ts";
import { filled, isMissing, nullWhere, type Value } from "../values/value.ts";

/** Undefined refuses the call. `type` is that of the result. */
export type Translator = (args: readonly Value[], type: DataType, scope: Scope) => Value | undefined;

export type Translators = Readonly<Record<string, Translator>>;

/**
 * The place in a formula that is being translated. A server may evaluate any expression for any row, so each is safe
 * for all. Where the engine would throw, a check fails the query, if the row is one that the engine would have reached.
 */
export class Scope {
  constructor(
    readonly dialect: Dialect,
    readonly site: Site,
    private readonly formula: string,
    private readonly isReached: Sql,
    private readonly checks: Sql[],
  ) {}

  at(offset: number): Scope {
    return new Scope(this.dialect, this.site.movedTo(offset), this.formula, this.isReached, this.checks);
  }

  where(condition: Sql): Scope {
    return new Scope(this.dialect, this.site, this.formula, and(this.isReached, condition), this.checks);
  }

  failWhere(condition: Sql, problem: string): void {
    const fails = and(this.isReached, condition);
    if (fails !== FALSE)
      this.checks.push(not(failingWhere(fails, `${problem} The formula is: ${this.formula}`, this.dialect)));
  }

  /** Fails a row that the engine could take, but the server cannot. */
  refuseWhere(condition: Sql, subject: string): void {
    this.failWhere(condition, refusalOf(subject));
  }

  refuse(subject: string): never {
    return this.site.fail(refusalOf(subject));
  }

  refuseLegacy(subject: string): void {
    if (this.dialect.isLegacy) this.site.fail(refusalOf(subject, this.dialect));
  }

  /** Null if any argument is. `compute` gets arguments that never are. */
  strictly<Result extends Value | undefined>(
    args: readonly Value[],
    compute: (args: readonly Value[], scope: Scope) => Result,
  ): Result {
    const hasNull = or(...args.map(isMissing));
    const result = compute(
      args.map((arg) => filled(arg)),
      this.where(not(hasNull)),
    );
    return (result && nullWhere(hasNull, result)) as Result;
  }
}

/** The same for a whole translator. */
export function strict(translate: Translator): Translator {
  return (args, type, scope) => scope.strictly(args, (values, inner) => translate(values, type, inner));
}

/** A translator for each name, with what it needs to know of it. */
export function family<Trait>(
  traits: Readonly<Record<string, Trait>>,
  create: (trait: Trait, name: string) => Translator,
): Translators {
  return Object.fromEntries(Object.entries(traits).map(([name, trait]) => [name, create(trait, name)]));
}
