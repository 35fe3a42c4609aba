import type { Advice } from "./read-report.ts";

/** Spells a reader's note for a script in another language. */
export type NoteWriter = (note: Advice) => string;

/** The name under which a scope of that language has its `NoteWriter`. No formula can spell it. */
export const NOTE_WRITER: string = "(writer of notes)";
