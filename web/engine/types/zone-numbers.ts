import { BUILT_IN_ALIASES, parseTimeZone, type ZoneAliases } from "../../time/zone.ts";
import type { ValuePool } from "../../wasm/pool/value-pool.ts";

/** Numbers a runtime's zones as it meets them. There are only a few thousand zones, so none is ever forgotten. */
class ZoneNumbers {
  /** A change replaces the whole map, so that a formula can keep those that it was made with. */
  aliases: ZoneAliases = BUILT_IN_ALIASES;
  private readonly ids: string[] = [];
  private readonly numbers = new Map<string, number>();

  /** Takes an id or an alias, and throws for anything else. */
  numberOf(name: string): number {
    const id = this.numbers.has(name) ? name : parseTimeZone(name, this.aliases);
    const number = this.numbers.get(id) ?? this.ids.push(id) - 1;
    this.numbers.set(id, number);
    return number;
  }

  idOf(number: number): string {
    return this.ids[number] as string;
  }
}

const numbersByPool = new WeakMap<ValuePool, ZoneNumbers>();

export function zoneNumbersOf(pool: ValuePool): ZoneNumbers {
  const numbers = numbersByPool.get(pool) ?? new ZoneNumbers();
  numbersByPool.set(pool, numbers);
  return numbers;
}

/** Gives a function that always sees the aliases that the runtime has now. */
export function withPresentAliases<Argument, Result>(
  pool: ValuePool,
  read: (argument: Argument) => Result,
): (argument: Argument) => Result {
  const zones = zoneNumbersOf(pool);
  const kept = zones.aliases;
  return (argument) => {
    const { aliases } = zones;
    zones.aliases = kept;
    try {
      return read(argument);
    } finally {
      zones.aliases = aliases;
    }
  };
}
