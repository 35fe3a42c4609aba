import "./theme.css";
import "./browser-check.css";
import "./theme.ts";
import "./app.ts";
import { guardDoubleClicks } from "./double-click-guard.ts";
import { keepOfflineCopy } from "./offline/offline-copy.ts";

guardDoubleClicks();
void keepOfflineCopy();
