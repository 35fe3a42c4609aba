export const TIME_TOKENS = [..."PTZYMWDHS:.-+[]/019 "];

const YEARS = ["0000", "0001", "1677", "1678", "1969", "2024", "2024", "2262", "9999", "-271821", "+275760"];
const DAYS = ["01-01", "02-29", "03-10", "04-11", "04-19", "09-13", "09-21", "11-03", "12-31", "7-4"];
const ZONES = ["ET", "UTC", "Z", "LON", "Pacific/Apia", "asia/kolkata", "Etc/GMT+12", "+05:30", "-18:00", "+23:59"];
const COUNTS = ["0", "1", "59", "-3", "+7", "65535", "106751", "2562047", "9223372036", "9223372036854775807"];

/** For the name of each time type, a maker of its texts, most of them near an edge of its range. */
export function createTimeTexts({ pick, chance }) {
  const maybe = (text) => (chance(0.5) ? text : "");
  const parts = (units) => [...units].map((unit) => maybe(pick(COUNTS) + unit)).join("");
  const date = () => `${pick(YEARS)}-${pick(DAYS)}`;
  const seconds = () => maybe(`:${pick(["00", "16", "59"])}${maybe(pick([".5", ".854775807", ".999999999"]))}`);
  const time = () => `${pick(["0:00", "00:12", "01:30", "02:30", "23:47", "23:59"])}${seconds()}`;
  const wall = () => `${date()}T${time()}`;
  const zoned = () =>
    wall() + pick([` ${pick(ZONES)}`, "Z", `${pick(["+02:00", "-0330", "+14"])}${maybe(`[${pick(ZONES)}]`)}`]);
  return {
    Instant: () => (chance(0.8) ? zoned() : pick(COUNTS)),
    ZonedDateTime: zoned,
    LocalDateTime: wall,
    LocalDate: date,
    LocalTime: time,
    Duration: () => maybe("-") + (chance(0.3) ? maybe("PT") + time() : `P${parts("D")}T${parts("HMS")}`),
    Period: () => `${maybe("-")}P${parts("YMWD")}`,
    ZoneId: () => pick(ZONES),
  };
}
