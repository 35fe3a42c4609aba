// A date or a time as a form submits it. The page may have no Temporal, so offsets come from Intl.

const DAY_MS: number = 86_400_000;

/** "+05:30" in milliseconds. */
function millisOf(offset: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(offset) ?? [];
  return (sign === "-" ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

export function offsetAt(time: number, timeZone: string): number {
  const isFixed = /^[+-]/.test(timeZone);
  return millisOf(
    isFixed ? timeZone : new Date(time).toLocaleString("en-US", { timeZone, timeZoneName: "longOffset" }),
  );
}

function offsetText(offset: number): string {
  return (
    (offset < 0 ? "-" : "+") + new Date(Math.round(Math.abs(offset) / 60_000) * 60_000).toISOString().slice(11, 16)
  );
}

/** As Temporal does, it takes the first of a repeated hour, and moves a skipped one on. The model's own moment stays. */
function zonedText(wall: string, zone: string, model: string): string {
  const time = Date.parse(`${wall}Z`);
  const [, own] = model.startsWith(wall) ? (/([+-][\d:]+)\[/.exec(model) ?? []) : [];
  if (own !== undefined || Number.isNaN(time)) {
    return `${wall}${own ?? ""}[${zone}]`;
  }
  const [before, after] = [offsetAt(time - DAY_MS, zone), offsetAt(time + DAY_MS, zone)];
  const instant = time - ([before, after].find((offset) => offsetAt(time - offset, zone) === offset) ?? before);
  const offset = offsetAt(instant, zone);
  return `${new Date(instant + offset).toISOString().slice(0, -".000Z".length)}${offsetText(offset)}[${zone}]`;
}

/** Spells a wall clock, "2024-07-04T09:30:00" or its time alone, as the type that `model` is the JSON text of. */
export function spellLike(model: string, moment: string): string {
  const [modelDate, modelTime] = model.split("T");
  if (modelTime === undefined) {
    return moment.replace(/T.*/, "");
  }
  const wall = moment.includes("T") ? moment : `${modelDate}T${moment}`;
  const [, zone] = /\[(.+?)\]/.exec(model) ?? [];
  if (zone !== undefined) {
    return zonedText(wall, zone, model);
  }
  return model.endsWith("Z") ? `${wall}Z` : wall;
}
