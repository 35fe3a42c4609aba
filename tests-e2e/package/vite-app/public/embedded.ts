export const embedded: Table = timeTable("PT0.1S").tail(3);
