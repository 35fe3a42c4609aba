import { type MenuItem, menuGroups } from "../../views/elements/menu.ts";
import { INSPECTOR, titleOf } from "./arrangement.ts";
import type { PanelBoard } from "./panel-board.ts";

/** Every panel, with a tick for those that are open. */
export function boardMenu(board: PanelBoard): MenuItem[] {
  const toggle = ({ name }: { name: string }): MenuItem => ({
    label: titleOf(name),
    checked: board.isOpen(name),
    run: () => (board.isOpen(name) ? board.close(name) : board.reveal(name)),
  });
  return menuGroups(
    board.panels.map(toggle),
    [toggle(INSPECTOR)],
    [{ label: "Reset layout", run: () => board.reset() }],
  );
}
