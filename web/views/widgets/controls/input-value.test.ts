import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { DEBOUNCE_MS, InputValue, PATIENCE_MS } from "./input-value.ts";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function input(given, byDefault) {
  const sent = [];
  const user = { isTyping: true };
  const value = new InputValue({ send: (edit) => sent.push(edit), refresh() {}, isInUse: () => user.isTyping });
  value.receive(given, byDefault);
  return { value, sent, user };
}

test("typing is sent once, after a pause", () => {
  const { value, sent } = input("");
  for (const text of ["a", "ab"]) {
    value.setDebounced(text);
    vi.advanceTimersByTime(DEBOUNCE_MS - 1);
  }
  expect([value.current, sent]).toEqual(["ab", []]);
  vi.advanceTimersByTime(1);
  value.flush();
  expect(sent).toEqual(["ab"]);
});

test("late echoes never undo later edits, and the script's own value then wins", () => {
  const { value } = input("");
  for (const text of ["a", "ab", "abc"]) value.set(text);
  for (const echo of ["", "a", "abc"]) {
    vi.advanceTimersByTime(10 * PATIENCE_MS);
    value.receive(echo, undefined);
    expect(value.current).toBe("abc");
  }
  value.receive("", undefined);
  expect(value.current).toBe("");
});

test("a rewritten value shows once the last edit is answered", () => {
  const { value } = input("");
  value.set("a");
  value.set("ab");
  value.receive("A", undefined);
  expect(value.current).toBe("ab");
  value.receive("AB", undefined);
  expect(value.current).toBe("AB");
});

test("an edit that the script ignores is taken back", () => {
  const { value, user } = input(false);
  user.isTyping = false;
  value.set(true);
  expect(value.current).toBe(true);
  vi.advanceTimersByTime(PATIENCE_MS);
  expect(value.current).toBe(false);
});

test("an uncontrolled input keeps its value, and resets to its first default", () => {
  const { value, user } = input(undefined, "first");
  user.isTyping = false;
  value.set("mine");
  value.receive(undefined, "second");
  vi.advanceTimersByTime(PATIENCE_MS);
  expect(value.current).toBe("mine");
  value.reset();
  expect(value.current).toBe("first");
});

test("a controlled null is not the default", () => {
  expect(input(null, "default").value.current).toBeNull();
});

test("a restart drops a waiting edit, and follows a default that loads late until the next edit", () => {
  const { value, sent } = input(undefined, "first");
  value.setDebounced("mine");
  value.receive(undefined, "first", "always");
  vi.advanceTimersByTime(DEBOUNCE_MS);
  expect([value.current, sent]).toEqual(["first", []]);
  value.receive(undefined, "second");
  expect(value.current).toBe("second");
  value.set("mine");
  value.receive(undefined, "third");
  value.receive(undefined, "third", "ifNewDefault");
  expect(value.current).toBe("mine");
  value.reset();
  expect(value.current).toBe("second");
});

test("after a restart, a controlled input resets to the new record's value", () => {
  const { value } = input("first");
  value.receive("second", undefined, "always");
  value.set("mine");
  value.reset();
  expect(value.current).toBe("second");
});
