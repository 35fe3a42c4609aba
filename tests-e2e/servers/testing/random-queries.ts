// Random formulas and queries over the columns of twin-data.ts. In a form, `$int` stands for any formula of that kind.

const both = (names) => names.split(" ").flatMap((name) => [name, `${name}N`]);
const words = (text) => text.split(/\s+/);
const each = (names, form) => words(names).map((name) => form.replaceAll("@", name));

const COLUMNS = {
  int: ["Id", ...both("Byte Short Key Int")],
  long: both("Long Count"),
  float: both("Float"),
  double: both("Double Wild"),
  bool: both("Bool"),
  text: both("Text Word Sym"),
  day: both("Day"),
  at: both("Second At Milli"),
};

const CONSTANTS = {
  int: words("0 1 2 -1 3 7 100 MAX_INT NULL_INT limit"),
  long: words("0L 3L -2L SECOND 5000000000L MAX_LONG NULL_LONG"),
  float: words("1.5f 0.1f NULL_FLOAT"),
  double: words("0.0 0.5 -2.5 0.1 1e300 NaN Infinity NULL_DOUBLE 9007199254740992.0"),
  bool: words("true false NULL_BOOLEAN"),
  text: ["``", "`a`", "`b`", "`It's`", "`\\\\`", "`😀`", "`ｱ`", "`%`", "`acme`", "hostile"],
  day: ["'2024-02-29'", "'1969-12-31'", "'2018-11-04'"],
  at: ["'2024-03-10T03:00 ET'", "'2024-11-03T05:30:00.25Z'", "'2024-01-01T00:00Z'", "'1960-01-01T00:00:00.0005Z'"],
  zone: words(
    "'ET' 'UTC' 'LON' '+05:30' 'Europe/Paris' 'America/Havana' 'America/Sao_Paulo' 'Australia/Lord_Howe' 'Pacific/Apia' 'America/St_Johns' 'Asia/Kathmandu'",
  ),
  period: words("'P1D' 'P3D' 'P1W' 'P2W' 'P1M' 'P3M' 'P1Y' 'P10Y'"),
  span: words("'PT1S' 'PT15M' 'PT7H' 'PT0.001S'"),
  small: words("0 1 2 -1 Key KeyN"),
  part: ["`a`", "`,`", "`b`", "`😀`"],
  pattern: ["`a.*`", "`[a-c]+`", "`(?i)(a|b)c?`", "`\\\\d+`", "`.`", "`^-?\\\\w{1,2}$`", "`[^\\\\s]*`", "`a\\\\sb`"],
};

const KINDS = { number: words("int long float double"), whole: words("int long") };

export const VARIABLES = {
  limit: 2,
  hostile: "'); DROP TABLE a; -- \\' `{x:String}",
  symbols: ["a", null, "ACME"],
  sizes: [1, 2, 7],
};

const ordered = (form) => words("number text day at").map((kind) => form.replaceAll("$T", `$${kind}`));
const keeping = (kind) =>
  [
    "$bool ? $T : $T",
    "$bool ? $T : null",
    "replaceIfNull($T, $T)",
    ...(["text", "day", "at"].includes(kind) ? ["ifelseObj($bool, $T, $T)"] : ["ifelse($bool, $T, $T)"]),
  ].map((form) => form.replaceAll("$T", `$${kind}`));
const numeric = (kind) =>
  [
    ...each("+ - *", "$T @ $T"),
    "$T + $int",
    "-($T)",
    "abs($T)",
    "min($T, $T)",
    "max($T, $int, $T)",
    "clamp($T, $T, $T)",
    "Math.abs($T)",
    "Math.min($T, $T)",
    "Math.max($T, $int)",
    "$T % 3",
    "$T % -2",
    `(${kind}) $number`,
    ...each("lowerBin upperBin", "@($T, 5)"),
    ...each("lowerBin upperBin", "@($T, 4, 1)"),
    "round($T, -1)",
    "round($T, 2)",
    ...each("replaceIfNaN replaceIfNullNaN replaceIfNonFinite", "@($T, $T)"),
    ...keeping("T"),
  ].map((form) => form.replaceAll("$T", `$${kind}`));
const integral = (kind) => [
  ...numeric(kind),
  ...each("& | ^ %", `$${kind} @ $${kind}`),
  ...each("floorDiv floorMod", `@($${kind}, $int)`),
  `floorMod($${kind}, -7)`,
  `floorDiv($${kind}, 7)`,
];
const DATE_FIELDS = "year monthOfYear dayOfMonth dayOfYear dayOfWeekValue";

export const FORMS = {
  int: [
    ...integral("int"),
    "(byte) $number",
    "(short) $number",
    "castInt($number)",
    "signum($number)",
    "parseInt($text)",
    "$int + 'a'",
    "parseInt(`` + Int)",
    ...each(DATE_FIELDS, "@($day)"),
    ...each(DATE_FIELDS, "@($at, $zone)"),
    "epochDaysAsInt($day)",
    ...each("hourOfDay minuteOfDay secondOfDay millisOfDay", "@($at, $zone, true)"),
    "hourOfDay($at, $zone, false)",
    ...each("minuteOfHour secondOfMinute millisOfSecond", "@($at, $zone)"),
    "hourOfDay(toLocalTime($at, $zone))",
    ...each("getYear getMonthValue getDayOfMonth getDayOfYear", "$day.@()"),
    ...each("getHour getMinute getSecond", "toLocalTime($at, $zone).@()"),
    "$text.length()",
    "$text.indexOf($text)",
    "$text.indexOf('b')",
  ],
  long: [
    ...integral("long"),
    "round($number)",
    "Math.round($double)",
    "castLong($number)",
    "parseLong(`` + Long)",
    "$at - $at",
    "minus($at, $at)",
    ...each("diffNanos diffMicros diffMillis", "@($at, $at)"),
    ...each("Nanos Micros Millis Seconds", "epoch@($at)"),
    "epochDays($day)",
    ...each("microsOfSecond nanosOfSecond", "@($at, $zone)"),
    "nanosOfDay($at, $zone, true)",
    "$at.getEpochSecond()",
    "$at.toEpochMilli()",
    "$day.toEpochDay()",
  ],
  float: [...numeric("float"), "$int / $float"],
  double: [
    ...numeric("double"),
    "$number / $whole",
    "$number / $double",
    "$double * $number",
    "castDouble($number)",
    ...each("floor ceil rint sqrt toDegrees toRadians", "@($number)"),
    ...each("floor ceil sqrt toDegrees toRadians", "Math.@($number)"),
    ...each("lowerBin upperBin", "@($float, 0.1)"),
    ...each("lowerBin upperBin", "@($double, 0.1, 0.05)"),
    ...each("Seconds Minutes Days Years365 YearsAvg", "diff@($at, $at)"),
  ],
  bool: [
    ...each("== != < <= > >=", "$T @ $T").flatMap(ordered),
    "$bool == $bool",
    ...each("&& || & | ^", "$bool @ $bool"),
    "!($bool)",
    ...ordered("isNull($T)"),
    ...ordered("$T == null"),
    ...ordered("inRange($T, $T, $T)"),
    ...each("isNaN isInf isFinite", "@($number)"),
    ...keeping("bool"),
    "in($number, $number, $number)",
    "in($int, sizes)",
    "inObj($text, $text, $text)",
    "inObj($text, symbols)",
    ...each("isBefore isBeforeOrEqual isAfter isAfterOrEqual", "@($at, $at)"),
    ...each("isBefore isAfter", "$day.@($day)"),
    ...each("contains startsWith endsWith equals equalsIgnoreCase", "$text.@($text)"),
    ...each("isEmpty isBlank", "$text.@()"),
    "$text.matches($pattern)",
    "IntN in 1, null, -7",
    "LongN not in 25, 9007199254740993",
    "Count in 2, -1",
    "WildN in NaN, 0, 1e300",
    "Float in 0.1, 0.7",
    "Bool in true",
    "TextN in symbols",
    "Word icase in `ΟΔΟσ`, `STRAßE`",
    "SymN icase not in `Acme`",
    "Day in '2024-02-29'",
    "SecondN in '2024-01-01T00:00Z', null",
    "TextN includes `b`, `%`",
    "TextN icase not includes all `A`, `b`",
    "dayOfWeek($day) == DayOfWeek.SUNDAY",
    "$day.getDayOfWeek() < dayOfWeek($at, $zone)",
    "$at < now()",
    "$day < todayLocalDate($zone)",
  ],
  text: [
    ...words("text whole float double bool day at").map((kind) => `$text + $${kind}`),
    "$text + 'x'",
    "`` + dayOfWeek($day)",
    "String.valueOf($int)",
    "$whole.toString()",
    ...keeping("text"),
    ...each("trim strip stripLeading stripTrailing toUpperCase toLowerCase", "$text.@()"),
    "$text.concat($text)",
    "$text.substring($small)",
    "($text + `xyz`).substring(Key, 3)",
    "$text.replace($part, `\\\\1`)",
    "$text.replaceAll(`([a-c]) ?`, `<$1\\\\\\\\>`)",
    "$text.replaceFirst(`\\\\s+|b`, `_`)",
    "pieceAt($text, $part, $small)",
    "formatDate($day)",
    "formatDate($at, $zone)",
    "formatDateTime($at, $zone)",
  ],
  day: [
    ...keeping("day"),
    "toLocalDate($at, $zone)",
    ...each("plusDays minusDays", "@($day, $whole)"),
    ...each("plusDays minusDays", "$day.@($small)"),
    ...each("+ -", "$day @ $period"),
    ...each("plus minus", "$day.@($period)"),
    ...each("lowerBin upperBin", "@($day, $period)"),
    "epochDaysToLocalDate($whole)",
    "epochDaysAsIntToLocalDate($int)",
  ],
  at: [
    ...keeping("at"),
    ...each("+ -", "$at @ $whole"),
    ...each("+ -", "$at @ $span * $whole"),
    "$at + 'PT1H' / $int",
    "plus($at, 'P2D')",
    ...each("lowerBin upperBin", "@($at, $span)"),
    ...each("lowerBin upperBin", "@($at, DAY, 5 * HOUR)"),
    ...each("lowerBin upperBin", "@($at, $period, $zone)"),
    "lowerBin($at, $period)",
    "atMidnight($at, $zone)",
    "atMidnight($day, $zone)",
    "toInstant($day, toLocalTime($at, 'ET'), $zone)",
    "toInstant(toLocalDate(Second, 'ET'), '2:30', $zone)",
    "toInstant(toLocalDate(Second, 'ET'), '1:30', 'ET')",
    ...each("Nanos Micros Millis Seconds", "epoch@ToInstant($whole)"),
  ],
};

/** Two libraries may round these differently, so nothing is computed from them. */
export const ROUNDED_FORMS = ["", "Math."].flatMap((owner) => [
  ...each("cbrt exp log log10 log1p sin cos tan asin acos atan sinh cosh tanh", `${owner}@($number)`),
  ...each("pow atan2 hypot", `${owner}@($number, $number)`),
]);

const PLAIN = "Key KeyN Sym SymN BoolN Byte WildN Float WordN DayN Second Count LongN";

export function createQueries({ pick, chance, below }) {
  const kindOf = (kind) => (KINDS[kind] ? pick(KINDS[kind]) : kind);
  const fill = (form, depth) => form.replace(/\$([a-z]+)/g, (_, kind) => operand(kindOf(kind), depth));
  const operand = (kind, depth) => {
    if (depth > 0 && FORMS[kind] && chance(0.6)) return `(${fill(pick(FORMS[kind]), depth - 1)})`;
    return COLUMNS[kind] && chance(0.8) ? pick(COLUMNS[kind]) : `(${pick(CONSTANTS[kind])})`;
  };
  const some = (items, most) => [...new Set(Array.from({ length: 1 + below(most) }, () => pick(items)))];
  const quoted = (names) => names.map((name) => JSON.stringify(name)).join(", ");
  const anyColumn = () => pick(Object.values(COLUMNS).flat());
  const keys = () => (chance(0.15) ? [] : some(words(PLAIN), 2));
  const condition = () =>
    JSON.stringify(fill(pick(["$number > $number", "$bool", "$text >= $text", "$at < $at", "Key != 1"]), 0));

  /** Each keeps every column. */
  const ROW_STEPS = {
    where: () =>
      pick([
        condition(),
        `Filter.or(${condition()}, Filter.not(${condition()}))`,
        '"TextN == symbols"',
        '"Float == 0.1"',
        '"Key != 0", "Int % Key == 0"',
      ]),
    sort: () => some(words(PLAIN), 3).map((name) => `SortColumn.${pick(["asc", "desc"])}("${name}")`),
    sortDescending: () => quoted([anyColumn()]),
    reverse: () => "",
    ...Object.fromEntries(words("head tail").map((name) => [name, () => pick([0, 1, 20, 30, 1000])])),
    slice: () => pick(["3, 30", "5, -5", "-30, 0", "-25, -3", "-30, 35", "-1000, 7", "4, 4"]),
    ...Object.fromEntries(words("headPct tailPct").map((name) => [name, () => pick([0.07, 0.5, 0.7, 1])])),
    slicePct: () => pick(["0.1, 0.7", "0, 0.35"]),
    ...Object.fromEntries(
      words("headBy tailBy").map((name) => [name, () => [1 + below(3), ...keys().map((key) => `"${key}"`)]]),
    ),
    ...Object.fromEntries(words("firstBy lastBy").map((name) => [name, () => quoted(keys())])),
    ...Object.fromEntries(
      words("update updateView lazyUpdate").map((name) => [
        name,
        () =>
          quoted([
            `IntN = ${fill("$int + $int", 0)}`,
            pick(["Key = IntN & 3", "Key = 2", "Sym = `X`", "KeyN = NULL_INT"]),
          ]),
      ]),
    ),
    ...Object.fromEntries(words("whereIn whereNotIn").map((name) => [name, () => `${other()}, ${quoted(matches(1))}`])),
    moveColumns: () => `2, ${quoted([anyColumn()])}`,
    moveColumnsUp: () => quoted([anyColumn()]),
    moveColumnsDown: () => quoted([anyColumn()]),
    renameColumns: () => '"Key = KeyN", "KeyN = Key"',
  };
  const call = (steps, name = pick(Object.keys(steps))) => `.${name}(${steps[name]()})`;
  const other = () => pick(["b", "b", "a", "local", `b${call(ROW_STEPS, pick(["where", "sort", "head"]))}`]);
  const MATCHES = words(
    "Key KeyN Sym SymN Key=KeyN Key=Count Byte=IntN WildN Float=Double LongN=Wild DayN Second=At WordN BoolN",
  );
  const matches = (least) => (chance(0.1) && least === 0 ? [] : some(MATCHES, 2));
  const adds = () => JSON.stringify(["Other = Id", ...some(words(PLAIN), 3).map((name) => `Other${name} = ${name}`)]);
  const stamp = (sign) =>
    pick(["IntN $ Byte", "Second $ AtN", "WildN $ WildN", "Float $ Key", "DayN $ Day", "LongN $ Long"]).replace(
      "$",
      sign + pick(["", "="]),
    );
  const named = (aggregation, column, ...first) =>
    `${aggregation}(${[...first, `"${aggregation}${column} = ${column}"`].join(", ")})`;
  const number = () => pick(both("Byte Short Int Long Count Float Double Wild"));
  const tame = () => pick(both("Byte Short Int Count Double"));
  const flag = () => chance(0.5);
  const AGGREGATIONS = [
    ...words("AggSum AggAbsSum").map((name) => () => named(name, pick([tame(), "LongN", "BoolN"]))),
    ...words("AggSum AggAvg AggVar AggStd").map((name) => () => named(name, pick([tame(), "FloatN"]))),
    ...words("AggMin AggMax AggFirst AggLast AggFreeze AggGroup").map((name) => () => named(name, anyColumn())),
    ...words("AggMed AggCountDistinct AggDistinct AggUnique").map((name) => () => named(name, anyColumn(), flag())),
    ...words("AggSortedFirst AggSortedLast").map(
      (name) => () => named(name, anyColumn(), JSON.stringify(some(words(PLAIN), 2))),
    ),
    ...words("AggWSum AggWAvg").map(
      (name) => () => named(name, pick([tame(), "FloatN"]), quoted([pick(["Short", "KeyN", "Count"])])),
    ),
    () => named("AggUnique", "IntN", flag(), -1),
    () => named("AggPct", anyColumn(), pick([0, 0.07, 0.25, 0.5, 0.9, 1]), flag()),
    () => named("AggApproxPct", number(), pick([0.1, 0.5, 0.75])),
    () => named("AggTDigest", number()),
    () => 'AggCount("Rows")',
    () => `AggCountWhere("Passing", ${condition()})`,
  ];
  const aggregations = () => [
    ...new Map(
      some(AGGREGATIONS, 4)
        .map((make) => make())
        .map((text) => [text.split("(")[0], text]),
    ).values(),
  ];
  const numbersBy =
    (name, ...first) =>
    () =>
      `.view("Key", "SymN", "Short", "IntN", "DoubleN").${name}(${[...first, '"Key", "SymN"']})`;

  /** Each ends a query. */
  const LAST_STEPS = {
    ...Object.fromEntries(Object.keys(ROW_STEPS).map((name) => [name, () => call(ROW_STEPS, name)])),
    ...Object.fromEntries(
      words("sumBy absSumBy avgBy varBy stdBy medianBy minBy maxBy groupBy").map((name) => [name, numbersBy(name)]),
    ),
    wsumBy: numbersBy("wsumBy", '"Short"'),
    wavgBy: numbersBy("wavgBy", '"Short"'),
    aggAllBy: numbersBy("aggAllBy", "AggSpec.percentile(0.3, true)"),
    aggBy: () => `.aggBy([${aggregations()}], { by: ${JSON.stringify(keys())}, preserveEmpty: ${chance(0.3)} })`,
    countBy: () =>
      `.countBy(${quoted(["N", ...keys()])})${pick(["", '.sortDescending("N").head(3)', '.where("N > 1").countBy("M", "N")', ".tail(2)"])}`,
    selectDistinct: () => `.selectDistinct(${quoted(pick([some(words(PLAIN), 3), ["Odd = Id % 2", "One = 1"]]))})`,
    view: () => `.view(${quoted([anyColumn(), "Id = Id * 2", "Next = Id + 1", "Same = Next", "None = NULL_DOUBLE"])})`,
    select: () => `.select(${quoted(some(words(PLAIN), 3))})`,
    dropColumns: () => `.dropColumns(${quoted(["Id", anyColumn()])})`,
    wouldMatch: () => `.wouldMatch(${JSON.stringify(`Flag = ${JSON.parse(condition())}`)})`,
    join: () =>
      `.join(${other()}, ${JSON.stringify(matches(0))}, ${adds()})${pick(["", '.lastBy("Key")', ".head(9)"])}`,
    exactJoin: () => `.exactJoin(a, ${pick(['"Id"', '"Id = Key"', '"Key = Id"'])}, ${adds()})`,
    naturalJoin: () => {
      const [on, rule] = [matches(0), pick(["FIRST_MATCH", "LAST_MATCH", "ERROR_ON_DUPLICATE"])];
      const unique =
        rule.startsWith("E") && chance(0.8)
          ? `.lastBy(${quoted([...new Set(on.map((match) => match.split("=").at(-1)))])})`
          : "";
      return `.naturalJoin(${other()}${unique}, ${JSON.stringify(on)}, ${adds()}, NaturalJoinType.${rule})`;
    },
    aj: () => `.aj(${other()}, ${JSON.stringify([...matches(0).slice(0, below(2)), stamp(">")])}, ${adds()})`,
    raj: () => `.raj(${other()}, ${JSON.stringify([...matches(0).slice(0, below(2)), stamp("<")])}, ${adds()})`,
  };

  return {
    operations: Object.keys(LAST_STEPS),
    formula: fill,
    /** A script's expression over the tables `a`, `b` and `local`, which ends in that operation. */
    query: (operation) =>
      `a${Array.from({ length: below(3) }, () => call(ROW_STEPS)).join("")}${LAST_STEPS[operation]()}`,
  };
}
