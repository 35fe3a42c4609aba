import { MOST_ROWS } from "../../engine/errors/limits.ts";
import { BOOLEAN_RULE, type Rule, typesRule } from "../../io/check-options.ts";
import { CHOSEN_TYPES } from "../../remote/values/server-types.ts";

type Rules = Readonly<Record<string, Rule>>;

const COUNT: Rule = [
  "a whole number above 0",
  (value) => Number.isInteger(value) && Number(value) > 0 && Number(value) <= MOST_ROWS,
];
const TEXT: Rule = ["a string (a secret needs an await)", (value) => typeof value === "string"];
const NAME: Rule = ["a column's name", (value) => typeof value === "string"];
const NAMES: Rule = [
  "a column's name, or an array of them",
  (value) => [value].flat().every((each) => typeof each === "string"),
];
const TYPE_NAMES: readonly string[] = CHOSEN_TYPES.map(({ name }) => name);

export const CONNECTION_RULES: Rules = {
  user: TEXT,
  password: TEXT,
  database: TEXT,
  timeoutMs: COUNT,
  passwordInUrl: BOOLEAN_RULE,
};
export const QUERY_RULES: Rules = {
  types: typesRule(`an object that gives columns one of ${TYPE_NAMES.join(", ")}`, (type) =>
    TYPE_NAMES.includes(type as string),
  ),
};
export const TABLE_RULES: Rules = { ...QUERY_RULES, database: TEXT };
export const FETCH_RULES: Rules = {
  maxRows: COUNT,
  signal: ["an AbortSignal", (value) => value instanceof AbortSignal],
};
const REFRESH_RULES: Rules = { ...FETCH_RULES, refreshIntervalMs: COUNT, retryMs: COUNT, maxRetryMs: COUNT };
export const LIVE_RULES: Rules = { ...REFRESH_RULES, keyCols: NAMES };
export const FOLLOW_RULES: Rules = { cursor: NAME, ...REFRESH_RULES };

export function serverUrlOf(address: string | URL): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url === undefined || !/^https?:$/.test(url.protocol))
    throw new TypeError("clickHouse needs the URL of the server's HTTP interface, such as https://db.example:8443.");
  if (url.username + url.password + url.search !== "")
    throw new TypeError(
      "clickHouse takes no login and no query in its URL. Pass the options user, password and database.",
    );
  return url;
}
