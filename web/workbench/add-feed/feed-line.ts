import { scriptText } from "../../io/reading/read-report.ts";
import type { FeedAddress } from "./listen.ts";
import type { Path, ProposedColumn } from "./proposal.ts";

/** A feed that nobody has thought about must not grow for ever. */
const CAPACITY: number = 100_000;

function pathValue(path: Path): string | number | Path {
  if (path.length === 1 && typeof path[0] === "number") return path[0];
  return path.every((step) => typeof step === "string" && !step.includes(".")) ? path.join(".") : path;
}

/** Whether an address has a login, or a query that looks like one. */
export function seemsSecret(url: string): boolean {
  return /^[^/]*\/\/[^/?#]*@|[?&][^=&]*(key|token|secret|auth|passw)/i.test(url);
}

export function greetsWithSecret(greeting: unknown): boolean {
  return /key|token|secret|auth|passw|login/i.test(JSON.stringify(greeting) ?? "");
}

/** The statement that follows a feed, under a variable that the script does not use. A password stays out of it. */
export function feedLine(
  { maker, url, options, password }: FeedAddress,
  rowPath: Path,
  columns: readonly ProposedColumn[],
  script: string,
): string {
  const pathsOf = (areOfMessage: boolean): object | undefined => {
    const placed = columns.filter(
      ({ name, path, isOfMessage }) =>
        isOfMessage === areOfMessage && path.length > 0 && (isOfMessage || pathValue(path) !== name),
    );
    return placed.length === 0
      ? undefined
      : Object.fromEntries(placed.map(({ name, path }) => [name, pathValue(path)]));
  };
  const settings = Object.entries({
    ...options,
    topicColumn: maker === "mqttTable" ? "Topic" : undefined,
    columns: Object.fromEntries(columns.map(({ name, type }) => [name, type])),
    path: rowPath.length === 0 ? undefined : pathValue(rowPath),
    keys: pathsOf(false),
    messageKeys: pathsOf(true),
    epochUnit: columns.find(({ type, epochUnit }) => type === "Instant" && epochUnit)?.epochUnit,
    capacity: CAPACITY,
  }).flatMap(([name, value]) => (value === undefined ? [] : `  ${name}: ${scriptText(value)},`));
  if (password !== "") settings.push('  password: await secret("MQTT_PASSWORD"),');
  let variable = "feed";
  for (let count = 2; new RegExp(String.raw`\b${variable}\b`).test(script); count++) variable = `feed${count}`;
  return [`const ${variable} = ${maker}(${scriptText(url)}, {`, ...settings, "});"].join("\n");
}
