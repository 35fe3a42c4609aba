import { parseTimeZone } from "../../time/zone.ts";
import type { ValuePool } from "../../wasm/pool/value-pool.ts";

/** Numbers a runtime's zones as it meets them. There are only a few thousand zones, so none is ever forgotten. */
class ZoneNumbers {
  private readonly ids: string[] = [];
  private readonly numbers = new Map<string, number>();

  /** Takes an id or an alias, and throws for anything else. */
  numberOf(name: string): number {
    const id = this.numbers.has(name) ? name : parseTimeZone(name);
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
