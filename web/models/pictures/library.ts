// What makes pictures of figures. It loads when the first chart is on the screen.

export { LivePictures } from "./live-pictures.ts";
export { spansOf } from "./spans.ts";
