// What a server's refusal means, and what to change.

/** Its message never holds the password. */
export class ServerError extends Error {
  constructor(
    message: string,
    /** Whether the same request may work later. */
    readonly mayPass: boolean,
    /** ClickHouse's number for it. */
    readonly code?: number,
  ) {
    super(message);
  }
}

/** A response that stopped with no word of why. */
export class BrokenResponse extends ServerError {
  constructor() {
    super("The connection broke before the result was complete.", true);
  }
}

const LONGEST_MESSAGE = 1000;
const FAILED_CHECK = 395;

/** Trouble with the network or a shard, too many queries, a timeout, no memory, and a shutdown. */
const PASSING_CODES: ReadonlySet<number> = new Set([
  3, 32, 95, 96, 159, 198, 201, 202, 203, 209, 210, 236, 241, 242, 279, 394, 439, 519, 722, 745, 999, 1000,
]);

/** A setting is read-only, constrained or unknown. */
export const SETTING_CODES: ReadonlySet<number> = new Set([115, 164, 452]);

const ADVICE: readonly (readonly [codes: readonly number[], advice: string])[] = [
  [[192, 193, 194, 516], "Check the options user and password."],
  [[81], "Check the option database."],
  [[60], 'To list the tables: await db.query("SELECT database, name FROM system.tables").'],
  [[159, 160], "Narrow the query with where, or raise max_execution_time in the user's profile on the server."],
  [[241], "Narrow the query with where, or raise max_memory_usage in the user's profile on the server."],
  [
    [164],
    "Every request is read-only. A user with readonly = 1 cannot call a table function or change a setting either.",
  ],
];

export const UNNAMED_CHECK = "A row failed a check, and this version does not say which.";

/** The start of an exception, in the words of old versions and new. */
const EXCEPTION = /Code: (\d+)(?:\. |, (?:type: [\w:]+, )?e\.\w+\(\) = )/;
const NOISE = /(?:DB::(?:Net)?Exception|DB::ErrnoException): |, e\.what\(\) = .*| \(version \d.*|, Stack trace.*/gs;

/** The first exception in a text, if there is one. */
export function exceptionIn(text: string): ServerError | undefined {
  const found = EXCEPTION.exec(text);
  if (found === null) return undefined;
  const code = Number(found[1]);
  let said = text
    .slice(found.index + found[0].length)
    .replace(NOISE, "")
    .trim();
  if (code === FAILED_CHECK)
    said = said.includes("'throwIf' function is non") ? UNNAMED_CHECK : said.replace(/: while executing.*/is, "");
  if (said.length > LONGEST_MESSAGE) said = `${said.slice(0, LONGEST_MESSAGE)}…`;
  const advice = /Max query size/.test(said)
    ? "Send fewer values, or raise max_query_size in the user's profile on the server."
    : ADVICE.find(([codes]) => codes.includes(code))?.[1];
  const sentence = code === FAILED_CHECK ? said : `${said.replace(/\.$/, "")} (code ${code}).`;
  return new ServerError([sentence, advice].filter(Boolean).join(" "), PASSING_CODES.has(code), code);
}

export function lastExceptionIn(text: string): ServerError | undefined {
  return exceptionIn(text.slice([...text.matchAll(new RegExp(EXCEPTION, "g"))].at(-1)?.index));
}

export function errorOfAnswer(status: number, body: string): ServerError {
  const mayPass = status >= 500 || status === 408 || status === 429;
  const advice =
    status === 401 || status === 403
      ? "Check the options user and password."
      : mayPass
        ? ""
        : "Check that the URL is that of ClickHouse's HTTP interface, usually on port 8123 or 8443.";
  return exceptionIn(body) ?? new ServerError(`It answered ${status}. ${advice}`.trim(), mayPass);
}

/** For a server that answers, but not so that a page may read it. */
export function corsAdvice(sendsHeader: boolean): string {
  const causes = sendsHeader
    ? "If it is an old one, which answers no preflight, pass { passwordInUrl: true } or put a proxy before it. That option lets the password into the server's log. Otherwise check"
    : "Check";
  return (
    `This page may not read its answers (CORS). ${causes} the URL, and for an old server the user, the password and the database. ` +
    `If they are right, http_options_response in its configuration must allow any origin${sendsHeader ? " and the header Authorization" : ", or the user's profile must have add_http_cors_header"}.`
  );
}
