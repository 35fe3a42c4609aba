import "./theme.css";
import "./theme.ts";
import "./app.ts";
