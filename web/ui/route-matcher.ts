/**
 * Matches a path against route patterns. It is pure, so that the page and scripts can share it.
 *
 * A pattern is segments between slashes: `{name}` takes one non-empty segment, `{name?}` one or none,
 * `*` the remainder, and anything else only itself.
 */

/** Of an app's own URL, and of a pattern. */
export const LONGEST_URL: number = 8_000;

export interface Route {
  readonly pattern: string;
  /** An index route wins against an otherwise equal one. */
  readonly index?: boolean;
}

export type RouteParams = Readonly<Record<string, string>>;

export interface RouteMatch<R extends Route> {
  readonly route: R;
  readonly params: RouteParams;
}

interface Segment {
  readonly kind: "static" | "required" | "optional" | "wildcard";
  /** The text to match for a static segment, and otherwise the name of the param. */
  readonly text: string;
}

type Binding = readonly [name: string, value: string];

/** The best of the routes that match the whole path, with its params percent-decoded. */
export function matchRoute<R extends Route>(routes: readonly R[], path: string): RouteMatch<R> | null {
  const parts = splitPath(path).map(decodeSegment);
  const candidates = routes.map((route) => ({ route, segments: parsePattern(route.pattern) }));
  // The sort is stable, so a tie goes to the route declared first.
  candidates.sort((a, b) => compareRanks(rankOf(a.route, a.segments), rankOf(b.route, b.segments)));
  for (const { route, segments } of candidates) {
    const bindings = bind(segments, parts);
    if (bindings !== null) {
      return { route, params: Object.fromEntries(bindings) };
    }
  }
  return null;
}

/** The one path that a pattern matches, if all its segments are static. */
export function staticPathOf(pattern: string): string | undefined {
  const segments = parsePattern(pattern);
  return segments.every(({ kind }) => kind === "static") ? `/${segments.map(({ text }) => text).join("/")}` : undefined;
}

function splitPath(path: string): string[] {
  const parts = path.split("/");
  const first = parts.findIndex((part) => part !== "");
  const last = parts.findLastIndex((part) => part !== "");
  return first < 0 ? [] : parts.slice(first, last + 1);
}

function decodeSegment(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A stray percent sign, as in "100%", stands for itself.
    return text;
  }
}

function parsePattern(pattern: string): Segment[] {
  if (pattern.length > LONGEST_URL) {
    throw new Error(`A route pattern can have ${LONGEST_URL} characters at most, but this has ${pattern.length}.`);
  }
  const segments = splitPath(pattern).map(parseSegment);
  const names = segments.filter(({ kind }) => kind !== "static").map(({ text }) => text);
  const repeated = names.find((name, position) => names.indexOf(name) !== position);
  if (repeated !== undefined) {
    throw new Error(`The route pattern "${pattern}" uses "${repeated}" more than once.`);
  }
  return segments;
}

function parseSegment(text: string): Segment {
  if (text === "*") {
    return { kind: "wildcard", text };
  }
  const [, name, optional] = /^\{(\w+)(\?)?\}$/.exec(text) ?? [];
  if (name === undefined) {
    return { kind: "static", text: decodeSegment(text) };
  }
  return { kind: optional === undefined ? "required" : "optional", text: name };
}

/** Higher is better, and the first difference decides. */
function rankOf(route: Route, segments: readonly Segment[]): number[] {
  return [
    segments.some(({ kind }) => kind === "wildcard") ? 0 : 1,
    segments.filter(({ kind }) => kind === "static").length,
    segments.length,
    route.index ? 1 : 0,
  ];
}

function compareRanks(a: readonly number[], b: readonly number[]): number {
  return a.map((value, rule) => (b[rule] ?? 0) - value).find((difference) => difference !== 0) ?? 0;
}

function bind(segments: readonly Segment[], parts: readonly string[]): Binding[] | null {
  if (parts.length === 0 && segments.length === 1 && segments[0]?.kind === "wildcard") {
    return [["*", ""]];
  }
  // Without this memory, a run of optional segments would backtrack exponentially.
  const deadEnds = new Set<number>();

  function bindFrom(position: number, offset: number): Binding[] | null {
    const segment = segments[position];
    if (segment === undefined) {
      return offset === parts.length ? [] : null;
    }
    const state = offset * segments.length + position;
    if (deadEnds.has(state)) {
      return null;
    }
    for (const length of lengthsToTry(segment, parts[offset], parts.length - offset)) {
      const rest = bindFrom(position + 1, offset + length);
      if (rest !== null) {
        const value = parts.slice(offset, offset + length).join("/");
        return segment.kind === "static" || length === 0 ? rest : [[segment.text, value], ...rest];
      }
    }
    deadEnds.add(state);
    return null;
  }

  return bindFrom(0, 0);
}

/** How many parts of the path a segment may take, greediest first. */
function lengthsToTry(segment: Segment, next: string | undefined, remaining: number): number[] {
  switch (segment.kind) {
    case "static":
      return next === segment.text ? [1] : [];
    case "required":
      return next ? [1] : [];
    case "optional":
      return next ? [1, 0] : [0];
    case "wildcard":
      return Array.from({ length: remaining }, (_, left) => remaining - left);
  }
}
