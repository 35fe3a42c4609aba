import { expect, test } from "vitest";
import { attributesOf, TAG_PROP, tagOf } from "./attributes.ts";

test("names of the script's are kept apart from the page's", () => {
  const props = { className: "a b", htmlFor: "c", "aria-labelledby": "d", "data-theme": "dark", hidden: false };
  expect(Object.fromEntries(attributesOf("label", props))).toEqual({
    class: "user-a user-b",
    for: "user-c",
    "aria-labelledby": "user-d",
    "data-user-theme": "dark",
  });
});

test.each([
  ["div", { onclick: "go()" }, "onclick is not allowed on div"],
  ["div", { dangerouslySetInnerHTML: {} }, "dangerouslySetInnerHTML is not allowed"],
  ["div", { popover: "auto" }, "popover is not allowed"],
  ["div", { class: "a" }, "Did you mean className?"],
  ["div", { tabIndex: 1 }, "tabIndex must be 0 or -1"],
  ["form", { action: "/" }, "action is not allowed"],
  ["img", { srcSet: "a.png" }, "srcSet is not allowed"],
  ["input", { type: "image" }, "type must be one of"],
])("%s with %o is refused", (tag, props, message) => expect(() => attributesOf(tag, props)).toThrow(message));

test("a forged tag is refused", () => expect(() => tagOf({ [TAG_PROP]: "script" })).toThrow("script is not allowed"));
