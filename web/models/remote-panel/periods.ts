import type { PeriodText } from "../summary/group-table.ts";

const LENGTHS: Readonly<Record<string, number>> = { Year: 4, Quarter: 4, Month: 7, Week: 10, Day: 10, Hour: 13 };

/** A server has no patterns, so a period's text is the start of the standard one. */
export const serverPeriodText: PeriodText = (column, time, inZone, period) => {
  const start = `${period === "Hour" ? "formatDateTime" : "formatDate"}(${time}${inZone}).substring(0, ${LENGTHS[period]})`;
  return `(isNull(${column}) ? null : ${period === "Hour" ? `${start}.replace(\`T\`, \` \`) + \`:00\`` : start})`;
};
