import "./theme.css";
import "./browser-check.css";
import "./theme.ts";
import "./app.ts";
import { keepOfflineCopy } from "./offline/offline-copy.ts";

void keepOfflineCopy();
