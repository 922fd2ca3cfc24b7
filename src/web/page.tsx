// The script of dist/mrjar-check.html.
import { App } from "./page/app.js";
import { start } from "./start.js";

start(<App />);
