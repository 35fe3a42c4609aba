import "./item-groups.css";
import "./list-view.css";
import "./menus.css";
import { defineControl } from "../controls/control.ts";
import type { WidgetRenderers } from "../renderer.ts";
import { ActionGroup } from "./action-group.ts";
import { Breadcrumbs } from "./breadcrumbs.ts";
import { ListView } from "./list-view.ts";
import { ActionMenu, Menu, MenuTrigger } from "./menu-controls.ts";
import { TagGroup } from "./tag-group.ts";

export const LIST_RENDERERS = {
  actionGroup: defineControl("tp-action-group", ActionGroup),
  actionMenu: defineControl("tp-action-menu", ActionMenu),
  breadcrumbs: defineControl("tp-breadcrumbs", Breadcrumbs),
  listView: defineControl("tp-list-view", ListView),
  menu: defineControl("tp-menu", Menu),
  menuTrigger: defineControl("tp-menu-trigger", MenuTrigger),
  tagGroup: defineControl("tp-tag-group", TagGroup),
} satisfies WidgetRenderers;
