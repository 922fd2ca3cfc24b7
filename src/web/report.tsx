// The script of `--format html`.
import type { ShownRun } from "../reports/html/html.js";
import { embeddedData, start } from "./start.js";
import { ReportView } from "./views/report-view.js";
import { Shell } from "./views/shell.js";

start(
  <Shell tagline="Report">
    <ReportView run={embeddedData<ShownRun>()} />
  </Shell>,
);
