// What reads the update graph. It loads when the inspector first shows.

export { Inspection } from "./inspection.ts";
