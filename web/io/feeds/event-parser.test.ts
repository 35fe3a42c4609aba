import fc from "fast-check";
import { expect, test } from "vitest";
import { EventParser } from "./event-parser.ts";

function parse(...pieces) {
  const seen = [];
  const parser = new EventParser({ onEvent: (...event) => seen.push(event), onRetry: (millis) => seen.push(millis) });
  for (const piece of pieces) parser.feed(piece);
  return seen;
}

const message = (data, id) => ["message", data, id];

test.each([
  ["data: a\ndata:b\ndata:  c: d\n\n", [message("a\nb\n c: d")]],
  ["data\n\ndata\ndata\n\ndata:", [message(""), message("\n")]],
  [": data: a\nData: b\n data: c\ndata : d\ndata: e\n\n", [message("e")]],
  ["event: a\ndata: 1\n\ndata: 2\n\n", [["a", "1", undefined], message("2")]],
  ["event: a\n\ndata: 1\n\n", [["a", undefined, undefined], message("1")]],
  ["event: a\nevent\ndata: 1\n\n", [message("1")]],
  ["id: 1\nid: 2\nid: 3\0\n\nid\n\nid: 4\n", [message(undefined, "2"), message(undefined, "")]],
  ["retry: 010\nretry: -1\nretry: 1e3\nretry:  1\nretry\n", [10]],
  ["data: a\r\ndata: b\rdata: c\u2028d\n\r", [message("a\nb\nc\u2028d")]],
])("reads %j", (text, expected) => {
  expect(parse(text)).toEqual(expected);
});

test("where a stream is cut makes no difference", () => {
  const token = fc.constantFrom("data", "id", "event", "retry", ":", " ", "1", "\0", "\r", "\n", "\r\n", "");
  fc.assert(
    fc.property(fc.array(token, { size: "large" }), (tokens) => {
      const whole = parse(tokens.join(""));
      expect(parse(...tokens)).toEqual(whole);
      expect(parse(...tokens.join(""))).toEqual(whole);
    }),
    { seed: 1 },
  );
});
