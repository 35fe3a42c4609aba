import "./frame/theme-choice.ts";
import "./page.css";
import "./startup/browser-check.css";
import "./app.ts";
import { guardDoubleClicks } from "./frame/double-click-guard.ts";
import { keepOfflineCopy } from "./offline/offline-copy.ts";

guardDoubleClicks();
void keepOfflineCopy();
