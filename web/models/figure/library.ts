// What makes pictures of figures. It loads when the first chart is on the screen.

export { FigureViewer } from "./figure-viewer.ts";
