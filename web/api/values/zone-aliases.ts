import type { Engine } from "../../engine/engine.ts";
import { describeValue } from "../../engine/errors/describe-value.ts";
import { zoneNumbersOf } from "../../engine/types/zone-numbers.ts";
import { parseTimeLiteral } from "../../time/literal.ts";
import { parseTimeZone, shortZoneName, ZoneId } from "../../time/zone.ts";

/** The functions that change a runtime's short names for zones. */
export interface ZoneAliasFunctions {
  /**
   * Gives a zone that has none a short name, with which times are read and written from now on.
   * @example timeZoneAliasAdd("PAR", "Europe/Paris");
   */
  timeZoneAliasAdd(alias: string, zone: ZoneId | string): void;

  /**
   * Removes an alias, even a built-in one, and tells whether it was there.
   * @example timeZoneAliasRm("LON");
   */
  timeZoneAliasRm(alias: string): boolean;
}

export function createZoneAliasFunctions(engine: Engine): ZoneAliasFunctions {
  const zones = zoneNumbersOf(engine.wasm.pool);
  const add = (alias: string, zone: ZoneId | string): void => {
    const { aliases } = zones;
    const refuse = (problem: string): never => {
      throw new Error(`${describeValue(alias)} cannot be an alias: ${problem}.`);
    };
    if (typeof alias !== "string" || !/^[A-Za-z][\w/+-]{0,63}$/.test(alias))
      refuse("write a letter, and up to 63 letters or digits");
    const taken = parseTimeLiteral(alias, aliases)?.type;
    if (taken !== undefined) refuse(`it is ${aliases.has(alias) ? "one" : `a ${taken}`} already`);
    const id = zone instanceof ZoneId ? zone.id : parseTimeZone(zone, aliases);
    if (shortZoneName(id, aliases) !== id) refuse(`${id} has the alias ${shortZoneName(id, aliases)} already`);
    zones.aliases = new Map([...aliases, [alias, id]]);
  };
  return {
    timeZoneAliasAdd: (alias, zone) => engine.call(() => add(alias, zone)),
    timeZoneAliasRm: (alias) => {
      const rest = new Map(zones.aliases);
      zones.aliases = rest;
      return rest.delete(alias);
    },
  };
}
