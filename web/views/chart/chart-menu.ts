// What a chart can be saved as. This loads when its menu is first opened.

import type { ChartPicture } from "../../api/figure/picture.ts";
import type { WrittenFile } from "../../api/files/file-writing.ts";
import { saveInBrowser } from "../../script/save-in-browser.ts";
import { openMenu } from "../elements/menu.ts";
import { escapedText } from "../grid/escaped-text.ts";
import { imageOf } from "./chart-image.ts";

export interface Saved {
  readonly element: HTMLElement;
  readonly picture: ChartPicture;
  /** Null once the script has stopped. */
  readonly writeData: (() => Promise<WrittenFile>) | null;
  /** With nothing to say, the text is empty. */
  say(text: string): void;
}

export function openChartMenu(anchor: Element, { element, picture, writeData, say }: Saved): void {
  const subject = picture.title?.text ?? picture.series[0]?.group ?? picture.series[0]?.name ?? "";
  const stem =
    subject
      .replace(/[^\p{L}\p{N}]+/gu, "-")
      .slice(0, 60)
      .replace(/^-|-$/g, "") || "chart";
  const save = (extension: string, write: () => Promise<WrittenFile>): void =>
    void write().then(
      ({ content, escapedCount }) => {
        saveInBrowser(`${stem}.${extension}`, content);
        say(escapedText(escapedCount, "a grid's Settings").trim());
      },
      (error: Error) => say(`Nothing was saved. ${error.message}`),
    );
  const items = [
    {
      label: "Save as PNG",
      run: () => save("png", async () => ({ content: await imageOf(element), escapedCount: 0 })),
    },
    { label: "Download data as CSV", disabled: writeData === null, run: () => writeData && save("csv", writeData) },
  ];
  openMenu(items, anchor, "Chart");
}
