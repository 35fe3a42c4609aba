import { expect, test } from "vitest";
import { RowScroller } from "./row-scroller.ts";

const VIEW = 500;
const TALL = 260_000_000;

function scrollerOver(rowsHeight) {
  const scroller = new RowScroller();
  scroller.resize(rowsHeight, VIEW);
  return scroller;
}

test("a short table follows the scrollbar exactly", () => {
  const scroller = scrollerOver(100_000);
  scroller.follow(54_321);
  expect([scroller.travel, scroller.offset]).toEqual([99_500, 54_321]);
});

test("a dragged thumb reaches the middle and both ends of a tall table", () => {
  const scroller = scrollerOver(TALL);
  const offsets = [0.5, 1, 0].map((share) => {
    scroller.follow(scroller.travel * share);
    return scroller.offset;
  });
  expect(offsets).toEqual([(TALL - VIEW) / 2, TALL - VIEW, 0]);
});

test("a wheel moves a tall table pixel for pixel, and settling moves no row", () => {
  const scroller = scrollerOver(TALL);
  const scrollbar = { scrollTop: scroller.travel / 2 };
  scroller.follow(scrollbar.scrollTop);
  const start = scroller.offset;
  for (let notch = 1; notch <= 50; notch++) {
    scrollbar.scrollTop += 120;
    scroller.follow(scrollbar.scrollTop);
    scroller.settle(scrollbar);
    scroller.follow(scrollbar.scrollTop);
    expect(scroller.offset).toBe(start + 120 * notch);
  }
});

test("new rows leave the offset alone, and can be scrolled to", () => {
  const scroller = scrollerOver(TALL);
  const scrollbar = { scrollTop: scroller.travel };
  scroller.follow(scrollbar.scrollTop);
  scroller.resize(TALL + 260, VIEW);
  scroller.settle(scrollbar);
  expect([scroller.offset, scrollbar.scrollTop]).toEqual([TALL - VIEW, scroller.travel - 260]);
});

test("rows that move while the wheel turns take the view with them", () => {
  const scroller = scrollerOver(100_000);
  scroller.follow(1_000);
  scroller.resize(100_260, VIEW, 260);
  scroller.follow(1_120);
  expect(scroller.offset).toBe(1_380);
});
