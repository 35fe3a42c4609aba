import { expect, test } from "vitest";
import { nodeOf } from "../../../api/table/table-handle.ts";
import { cellText } from "../../../api/values/cell-text.ts";
import { createRig } from "../../../operators/testing/rig.ts";
import { expectReferenceTables } from "../../testing/reference-table.ts";
import { BUSINESS_FUNCTIONS } from "../business/functions.ts";
import { ARITHMETIC_FUNCTIONS } from "./arithmetic.ts";
import { CLOCK_FUNCTIONS } from "./clock.ts";
import { CONVERSION_FUNCTIONS } from "./conversions.ts";
import { EPOCH_FUNCTIONS } from "./epoch.ts";
import { FIELD_FUNCTIONS } from "./fields.ts";
import { TIME_FUNCTIONS } from "./functions.ts";
import { TIME_METHODS } from "./methods.ts";
import { PATTERN_FUNCTIONS } from "./patterns.ts";
import { TEXT_FUNCTIONS } from "./text.ts";

/** T is a Thursday, and Z the same moment in New York. Gone and NoText are null. */
async function createRow() {
  const { emptyTable } = await createRig();
  return emptyTable(1).update(
    "T = '2024-07-04T09:30:15.123456789 ET'",
    "Z = toZonedDateTime(T, 'ET')",
    "Gone = (Instant) null",
    "NoText = (String) null",
  );
}

/** Each line is a formula, and after the arrow its type and value. */
function cases(text) {
  return text
    .trim()
    .split("\n")
    .map((line) => line.split(" -> ").map((part) => part.trim()));
}

test.each(
  cases(`
    '2024-07-04T00:00Z' + 1000 -> Instant 2024-07-04T00:00:00.000001Z
    '2024-07-04T00:01Z' - '2024-07-04T00:00Z' -> long 60000000000
    '2024-01-31' + 'P1M' -> LocalDate 2024-02-29
    hourOfDay('2024-03-10T12:00 ET', 'ET', false) -> int 11
    lowerBin('2024-07-04T22:00 ET', DAY) -> Instant 2024-07-05T00:00:00Z

    'P1Y6M' -> Period P1Y6M
    'P3W' -> Period P21D
    'PT1:30' -> Duration PT1H30M
    '00:00:01' -> LocalTime 00:00:01
    'LON' -> ZoneId Europe/London
    '1720000000' -> Instant 2024-07-03T09:46:40Z

    T - 'PT30m' -> Instant 2024-07-04T13:00:15.123456789Z
    '2024-03-09T12:00 ET' + 'P1D' -> Instant 2024-03-10T17:00:00Z
    toZonedDateTime('2024-03-09T12:00 ET', 'ET') + 'P1D' -> ZonedDateTime 2024-03-10T12:00:00-04:00[America/New_York]
    toZonedDateTime('2024-03-09T12:00 ET', 'ET') + DAY -> ZonedDateTime 2024-03-10T13:00:00-04:00[America/New_York]
    toZonedDateTime('2024-11-04T01:30 ET', 'ET') - 'P1D' -> ZonedDateTime 2024-11-03T01:30:00-05:00[America/New_York]
    toZonedDateTime('2024-11-02T01:30 ET', 'ET') + 'P1D' -> ZonedDateTime 2024-11-03T01:30:00-04:00[America/New_York]
    Z + 'PT1S' - toZonedDateTime(T, 'JP') -> long 1000000000
    '2024-03-31' - 'P1Y1M1D' -> LocalDate 2023-02-27
    'PT1H' - 'PT90M' -> Duration -PT30M
    3 * 'PT1S' * 2L -> Duration PT6S
    'PT-1S' / 3 -> Duration -PT0.333333333S
    'P1Y2D' + 'P13M' -> Period P1Y13M2D
    'P1M' - 'P2D' -> Period P1M-2D
    'P1D' - 'P1D' -> Period P0D
    -2 * 'P1M3D' -> Period -P2M6D
    plus(T, 'P1D') - minus(T, HOUR) -> long 90000000000000
    minus(T, T) -> long 0
    Gone + 'P1M' -> Instant null
    T + NULL_INT -> Instant null
    T - Gone -> long null
    'P1D' * NULL_INT -> Period null
    T + MAX_LONG -> Instant null
    '2262-01-01 UTC' - '1700-01-01 UTC' -> long null
    'PT1H' * 5124096 -> Duration null
    'P1Y' * 70000 -> Period null
    secondsToNanos(9223372037) -> long null
    secondsToNanos(-9223372036) -> long -9223372036000000000

    Z < Z + 1 && Z == Z + 0 && Z != toZonedDateTime(T, 'JP') && Z < toZonedDateTime(T + 1, 'PT') -> boolean true
    '2024-7-4' < '2024-10-01' && '9:30' < '10:00' && 'PT59M' < 'PT1H' && Gone < T -> boolean true
    'P1W' == 'P7D' && 'P1Y' != 'P12M' && 'ET' == timeZone(\`America/New_York\`) -> boolean true
    dayOfWeek(Z) == DayOfWeek.THURSDAY && DayOfWeek.FRIDAY < DayOfWeek.SUNDAY -> boolean true
    isBefore(T, T + 1) && isAfter(Z + 1, Z) && isBeforeOrEqual(T, T) && isAfterOrEqual(T, T) -> boolean true
    isBefore(Gone, T) || isAfter(T, Gone) || isBeforeOrEqual(Gone, Gone) || isBefore(T, T) -> boolean false

    upperBin(T, 5 * MINUTE) -> Instant 2024-07-04T13:35:00Z
    lowerBin(T, 'PT1H', 'PT45M') -> Instant 2024-07-04T12:45:00Z
    upperBin(T, HOUR, -MINUTE) -> Instant 2024-07-04T13:59:00Z
    upperBin('2024-07-04T10:00Z', 'PT1H') -> Instant 2024-07-04T10:00:00Z
    lowerBin('1969-12-31T23:59Z', HOUR) -> Instant 1969-12-31T23:00:00Z
    lowerBin(Z, HOUR) -> ZonedDateTime 2024-07-04T09:00:00-04:00[America/New_York]
    lowerBin(T, NULL_LONG) -> Instant null

    now() -> Instant 2024-01-02T14:30:00Z
    today('ET') -> String 2024-01-02
    today() -> String 2024-01-03
    todayLocalDate('HK') -> LocalDate 2024-01-02
    timeZone() -> ZoneId Pacific/Auckland
    timeZone(NoText) -> ZoneId null

    hourOfDay('2024-03-10T12:00 ET', 'ET', true) -> int 12
    hourOfDay('2024-11-03T23:30 ET', 'ET', false) -> int 24
    hourOfDay(T, 'ET', NULL_BOOLEAN) -> int null
    minuteOfDay(Z, true) -> int 570
    secondOfDay('9:30:15') -> int 34215
    millisOfDay(T, 'UTC', false) -> int 48615123
    nanosOfDay(Z, true) -> long 34215123456789
    minuteOfHour(T, 'Asia/Kolkata') -> int 0
    secondOfMinute(Z) -> int 15
    millisOfSecond(T, 'ET') -> int 123
    microsOfSecond(T, 'ET') -> long 123456
    nanosOfSecond(T, 'ET') -> long 123456789
    microsOfMilli(T) -> int 457
    nanosOfMilli(T) -> int 456789
    year(Gone, 'ET') -> int null
    year(T, timeZone(NoText)) -> int null
    yearOfCentury(Z) -> int 24
    dayOfYear('2024-12-31') -> int 366
    dayOfWeekValue('2024-07-07') -> int 7
    dayOfWeek(T, 'ET') -> DayOfWeek THURSDAY

    toLocalDate(T, 'Pacific/Auckland') -> LocalDate 2024-07-05
    toLocalTime(Z) -> LocalTime 09:30:15.123456789
    toLocalDateTime(T, 'JP') -> LocalDateTime 2024-07-04T22:30:15.123456789
    atMidnight(T, 'ET') -> Instant 2024-07-04T04:00:00Z
    atMidnight('1919-03-31', 'America/Toronto') -> Instant 1919-03-31T04:30:00Z
    toInstant(Z) -> Instant 2024-07-04T13:30:15.123456789Z
    toInstant('2024-03-10', '2:30', 'ET') -> Instant 2024-03-10T07:30:00Z
    toInstant('2024-11-03', '1:30', 'ET') -> Instant 2024-11-03T05:30:00Z
    toInstant('9999-01-01', '1:30', 'ET') -> Instant null
    toZonedDateTime(Gone, 'ET') -> ZonedDateTime null
    toExcelTime('2024-07-04T18:00 ET', 'ET') -> double 45477.75
    excelToInstant(45477.1, 'ET') -> Instant 2024-07-04T06:24:00Z
    excelToZonedDateTime(NAN_DOUBLE, 'ET') -> ZonedDateTime null

    parseInstant(\`2024-07-04 ET\`) -> Instant 2024-07-04T04:00:00Z
    parseZonedDateTime(\`2024-07-04T09:30 JP\`) -> ZonedDateTime 2024-07-04T09:30:00+09:00[Asia/Tokyo]
    parseZonedDateTime(\`2024-11-03T01:30-05:00[America/New_York]\`) -> ZonedDateTime 2024-11-03T01:30:00-05:00[America/New_York]
    parseDuration(\`P1D\`) -> Duration PT24H
    parsePeriod(\`P-2d\`) -> Period -P2D
    parseLocalDate(\`2024-7-4\`) -> LocalDate 2024-07-04
    parseLocalTime(\`9:30\`) -> LocalTime 09:30:00
    parseTimeZone(\`+02:00\`) -> ZoneId +02:00
    parseDurationNanos(\`-PT0:00:01\`) -> long -1000000000
    parseEpochNanos(\`1970-01-01T00:01Z\`) -> long 60000000000
    parseInstantQuiet(\`soon\`) -> Instant null
    parseDurationQuiet(NoText) -> Duration null
    parseLocalDateQuiet(\`2024-02-29\`) -> LocalDate 2024-02-29

    formatDate(T, 'ET') -> String 2024-07-04
    formatDateTime('2024-07-04T09:30 ET', 'America/New_York') -> String 2024-07-04T09:30:00.000000000 ET
    formatDateTime(T, 'Europe/Paris') -> String 2024-07-04T15:30:15.123456789 Europe/Paris
    formatDateTime(Gone, 'ET') -> String null
    formatDurationNanos(125 * MINUTE) -> String PT2:05:00
    formatDurationNanos(-250 * MILLI) -> String -PT0:00:00.250000000

    diffMinutes(T, T - 90 * SECOND) -> double -1.5
    diffSeconds(Z, Z + MILLI) -> double 0.001
    diffDays(T, T + 'PT36H') -> double 1.5
    diffYears365(T, T + 'P73D') -> double 0.2
    diffYearsAvg(T, T + YEAR_AVG) -> double 1
    diffNanos(T, T + 7) + diffMicros(T, T + 2999) + diffMillis(T + 1999999, T) -> long 8
    diffDays(T, Gone) -> double null
    epochNanos(T) -> long 1720099815123456789
    epochMicros(Z) -> long 1720099815123456
    epochMillis('1969-12-31T23:59:59.9999Z') -> long -1
    epochSeconds(T) -> long 1720099815
    nanosToSeconds(-1999999999) -> long -1
    millisToNanos(3) + secondsToMillis(1) + microsToMillis(2500) -> long 3001002
    epochNanosToInstant(1) -> Instant 1970-01-01T00:00:00.000000001Z
    epochSecondsToInstant(NULL_INT) -> Instant null
    epochMillisToZonedDateTime(0, 'JP') -> ZonedDateTime 1970-01-01T09:00:00+09:00[Asia/Tokyo]
    epochAutoToEpochNanos(9000000000) -> long 9000000000000000000
    epochAutoToEpochNanos(-9309341001) -> long -9309341001000000
    epochAutoToEpochNanos(9309341000001) -> long 9309341000001000
    epochAutoToInstant(1720099815123456789) -> Instant 2024-07-04T13:30:15.123456789Z
    epochDays('1970-02-01') -> long 31
    epochDaysToLocalDate(-1) -> LocalDate 1969-12-31
    epochDaysToLocalDate(MAX_LONG) -> LocalDate null
    plusDays('2024-02-28', 2) -> LocalDate 2024-03-01
    minusDays('2024-01-01', 1) -> LocalDate 2023-12-31

    'PT1M'.multipliedBy(90) -> Duration PT1H30M
    T.atZone('ET').toInstant() == T -> boolean true
    LocalDate.of(2024, 2, 29).atTime('9:30').atZone('ET').toInstant() -> Instant 2024-02-29T14:30:00Z
    Z.getDayOfWeek().getValue() -> int 4
    T.getEpochSecond() -> long 1720099815
    T.toEpochMilli() -> long 1720099815123
    Z.getNano() - T.getNano() + Z.getHour() + Z.getMinute() + Z.getMonthValue() -> int 46
    Z.getZone() -> ZoneId America/New_York
    '2024-07-04'.atStartOfDay(ZoneId.of(\`UTC\`)) -> ZonedDateTime 2024-07-04T00:00:00+00:00[UTC]
    Duration.ofMinutes(-90).toHours() + Duration.ofMillis(-1).toSeconds() -> long -2
    Period.ofMonths(14).plus('P1Y').getMonths() -> int 14
  `).filter(([formula]) => formula),
)("%s is %s", async (formula, expected) => {
  const result = (await createRow()).view(`R = ${formula}`);
  const { type } = nodeOf(result).columns.get("R");
  expect(`${type.name} ${cellText(type, result.toColumns().R[0])}`).toBe(expected);
});

test.each(
  cases(`
    '2024-07-04T09:30:00' -> neither one character nor a time
    '2024-07-04T00:00Z' + 'P1M' -> cannot move by months or years
    T - 'P1Y' -> cannot move by months or years
    'P99999Y' -> A period holds 65535 years at most
    T + 1.5 -> does not work on Instant and double
    1000 + T -> does not work on int and Instant
    T + T -> does not work on Instant and Instant
    T + '00:00:01' -> does not work on Instant and LocalTime
    '2024-07-04' + 'PT1H' -> does not work on LocalDate and Duration
    'P1D' * 2L -> does not work on Period and long
    'PT1S' / 0 -> Division by zero
    lowerBin(T, 0) -> The width of a bin must be positive
    upperBin(T, -'PT1S'.toNanos()) -> The width of a bin must be positive
    lowerBin(T, 'PT1H', 'ET') -> was given (Instant, Duration, ZoneId)
    lowerBin(T, 'PT1H', MINUTE) -> was given (Instant, Duration, long)
    year(T, \`ET\`) -> was given (Instant, String)
    hourOfDay(T, 'ET') -> was given (Instant, ZoneId)
    timeZone(\`NY\`) -> Cannot read "NY" as a time zone
    parseInstant(NoText) -> parseInstant was given null
    parseInstant(\`2024-07-04T09:30\`) -> Cannot read "2024-07-04T09:30" as an instant
    parseDuration(\`00:00:01\`) -> Cannot read "00:00:01" as a duration
    parsePeriod(\`PT1H\`) -> as a period
    LocalDate.of(2023, 2, 29) -> There is no day 29 in month 2 of 2023
    Gone.getEpochSecond() -> is null
  `),
)("%s fails: %s", async (formula, problem) => {
  const row = await createRow();
  expect(() => row.view(`R = ${formula}`)).toThrow(problem);
});

test("a null in any place gives null", async () => {
  const row = await createRow();
  const samples = {
    Instant: "T",
    ZonedDateTime: "Z",
    LocalDate: "'2024-07-04'",
    LocalTime: "'9:30'",
    LocalDateTime: "toLocalDateTime(Z)",
    Duration: "'PT1S'",
    Period: "'P1D'",
    ZoneId: "'ET'",
    String: "`ET`",
    long: "1L",
    double: "1.5",
    boolean: "false",
  };
  const unpatterned = TIME_FUNCTIONS.filter((entry) => !PATTERN_FUNCTIONS.includes(entry));
  const formulas = unpatterned
    .filter(({ name }) => !/^(parse|is)/.test(name))
    .flatMap(({ name, overloads }) =>
      overloads.flatMap(({ params }) =>
        params.map((_, gap) => {
          const args = params.map((param, index) => `${index === gap ? "true ? null : " : ""}${samples[param.name]}`);
          return `${name}(${args.join(", ")})`;
        }),
      ),
    );
  expect(formulas.length).toBeGreaterThan(TIME_FUNCTIONS.length);
  expect(formulas.filter((formula) => row.view(`R = ${formula}`).toColumns().R[0] !== null)).toEqual([]);
});

test("now and today follow the clock, and a row keeps what it got", async () => {
  const { timeTable, advance } = await createRig();
  const table = timeTable("2024-01-02T14:30:01Z", "PT1S").view("Late = now() - Timestamp", "Day = today('+09:30')");
  const early = timeTable("2024-01-02T14:30:00Z", "PT1H").view("Day = today('+09:29')");
  await advance("PT61S");
  expect(new Set(table.toColumns().Late)).toEqual(new Set([0]));
  expect(new Set(table.toColumns().Day)).toEqual(new Set(["2024-01-03"]));
  expect(early.toColumns().Day).toEqual(["2024-01-02"]);
});

test("the manual lists every function and method", async () => {
  await expectReferenceTables("time.md", {
    "The clock": CLOCK_FUNCTIONS,
    Fields: FIELD_FUNCTIONS,
    "Arithmetic and bins": ARITHMETIC_FUNCTIONS,
    Conversions: CONVERSION_FUNCTIONS,
    "Counts since the epoch": EPOCH_FUNCTIONS,
    "Parsing and formatting": TEXT_FUNCTIONS,
    Patterns: PATTERN_FUNCTIONS,
    Methods: TIME_METHODS,
    "Asking a calendar": BUSINESS_FUNCTIONS,
  });
});
