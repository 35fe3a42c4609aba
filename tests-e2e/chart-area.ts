import type { Locator, Page } from "@playwright/test";

export type Place = readonly [x: number, y: number];

/** A chart's plot area, by what its name starts with. */
export function chart(page: Page, subject: string): Locator {
  return page.getByRole("img", { name: `Chart of ${subject}` });
}

/** Moves the mouse to shares of an area's width and height, with the height counted upwards. */
export async function moveTo(area: Locator, [x, y]: Place): Promise<void> {
  const box = (await area.boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  await area.page().mouse.move(box.x + x * box.width, box.y + (1 - y) * box.height);
}

/** Whether the canvas under an area is red within two pixels of each place. */
export function redAt(area: Locator, places: readonly Place[]): Promise<boolean[]> {
  return area.evaluate((element, shares) => {
    const canvas = element.parentElement?.querySelector("canvas") as HTMLCanvasElement;
    const [inner, outer] = [element.getBoundingClientRect(), canvas.getBoundingClientRect()];
    return shares.map(([x, y]) => {
      const [left, top] = [inner.left - outer.left + x * inner.width, inner.top - outer.top + (1 - y) * inner.height];
      const pixels = canvas.getContext("2d")?.getImageData(left - 2, top - 2, 5, 5).data ?? [];
      return [...pixels].some((red, index) => index % 4 === 0 && red - (pixels[index + 2] as number) > 100);
    });
  }, places);
}

export async function drag(area: Locator, from: Place, to: Place): Promise<void> {
  await moveTo(area, from);
  await area.page().mouse.down();
  await moveTo(area, to);
  await area.page().mouse.up();
}
