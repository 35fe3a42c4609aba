import type { GridModel } from "./grid-model.ts";

type Menus = typeof import("./grid-menus.ts");

/** No menu is needed to show rows, so their code loads when the first one opens. */
export function withMenus(grid: GridModel, open: (menus: Menus) => void): void {
  import("./grid-menus.ts").then(open, () =>
    grid.say({ text: "The menu could not be loaded. Check the connection, and reload.", isProblem: true }),
  );
}
