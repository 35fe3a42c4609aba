// What shows a remote table in a grid. It loads when the first one comes into view.

export { RemotePanel } from "./remote-panel.ts";
