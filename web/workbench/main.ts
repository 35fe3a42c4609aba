import "../views/elements/theme.css";
import "./startup/browser-check.css";
import "../views/elements/theme.ts";
import "./app.ts";
import { guardDoubleClicks } from "./frame/double-click-guard.ts";
import { keepOfflineCopy } from "./offline/offline-copy.ts";

guardDoubleClicks();
void keepOfflineCopy();
