import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { DetailedJar } from "../../reports/html/details.js";
import type { ShownRun } from "../../reports/html/html.js";
import { printable } from "../../reports/printable.js";
import { tracedIn } from "../../trace/rows.js";
import type { Checked, ChosenFile, Setup } from "../engine/jobs.js";
import type { LoadDiff } from "../views/class-copies.js";
import type { Explain } from "../views/explanations.js";
import { Icon } from "../views/icon.js";
import { ReportView } from "../views/report-view.js";
import { Assumption } from "./assumption.js";
import { download, Downloads } from "./downloads.js";
import { RepairButton } from "./repair.js";
import { runJob } from "./run-job.js";
import { isJarName, withRepaired } from "./setup.js";

interface Props {
  readonly setup: Setup;
  readonly checked: Checked;
  /** The text of a log that was given as a file. */
  readonly log: string | undefined;
  readonly onChange: (setup: Setup) => void;
}

/** The report, with what only the page can do: read more classes, repair and save. */
export function Result({ setup, checked, log, onChange }: Props): VNode {
  const { report, main, originals = [] } = checked;
  const { files } = setup;
  // A runtime replaces the promised Javas.
  const { minJava, maxJava }: Partial<Setup> = setup.release ? {} : setup;
  const run = useMemo((): ShownRun => ({ report, strict: false, minJava, maxJava }), [report]);
  const loadDiff: LoadDiff = ({ path }, name, signal) => {
    const chosen = files.find((one) => `${path}!/`.startsWith(`${one.path}!/`));
    return chosen
      ? runJob("diff", { chosen, path, name }, signal)
      : Promise.reject(new Error(`${path} is gone`));
  };
  const explain: Explain = async (trace, signal) => {
    // A stack trace comes from one JVM, so jars that were judged one by one are its class path.
    const isLoose = files.length > 1 && report.jars.every(({ application }) => !application);
    const program = {
      main: isLoose ? report.jars[0]?.path : setup.main,
      app: true,
      earlier: [],
      sinceJava: undefined,
    };
    return tracedIn((await runJob("check", { ...setup, ...program, trace }, signal)).report.jars);
  };
  const pathsWhere = (holds: (jar: DetailedJar) => boolean): Set<string> =>
    new Set(report.jars.filter(holds).map(({ path }) => path));
  const mendable = pathsWhere(({ findings }) => findings.some(({ repairable }) => repairable));
  const untried = pathsWhere(({ details }) => details?.untried !== undefined);
  const repairButton = (jar: ChosenFile): VNode => {
    const others = jar.path === main ? files.filter((one) => one !== jar && isJarName(one.path)) : undefined;
    const libraries = others?.filter(({ path }) => !originals.includes(path));
    const builtFrom = setup.builtFrom ?? others?.filter(({ path }) => originals.includes(path));
    const show = (repaired: File): void => onChange(withRepaired(setup, jar.path, repaired));
    return (
      <RepairButton
        job={{ jar, libraries, setup: { ...setup, builtFrom } }}
        isUntried={untried.has(jar.path)}
        onCheck={show}
      />
    );
  };
  const buttons = [
    ...files
      .filter(({ isRepaired }) => isRepaired)
      .map(({ file }) => (
        <button class="primary" onClick={() => download(file.name, file)}>
          <Icon name="download" /> Download {printable(file.name)}
        </button>
      )),
    ...files.filter(({ path }) => mendable.has(path) || untried.has(path)).map(repairButton),
  ];
  const actions = (
    <>
      <Downloads run={run} />
      {buttons.length > 0 && <div class="buttons">{buttons}</div>}
    </>
  );
  return (
    <>
      <Assumption setup={setup} checked={checked} onChange={onChange} />
      <ReportView run={run} loadDiff={loadDiff} explain={explain} text={log} actions={actions} />
    </>
  );
}
