import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { plural } from "../../../validators/wording.js";
import type { ShownRun } from "../../reports/html/html.js";
import { printable } from "../../reports/printable.js";
import type { Progress, Settings } from "../engine/jobs.js";
import type { LoadDiff } from "../views/class-copies.js";
import { Name, Notice } from "../views/controls.js";
import { Icon } from "../views/icon.js";
import { ReportView } from "../views/report-view.js";
import { Shell } from "../views/shell.js";
import { fileNameOf } from "../views/verdicts.js";
import { Downloads } from "./downloads.js";
import { DropZone } from "./drop-zone.js";
import { RepairButton } from "./repair.js";
import { runJob } from "./run-job.js";
import { SettingsForm } from "./settings-form.js";
import { useCheck } from "./use-check.js";

export function App(): VNode {
  const [files, setFiles] = useState<readonly File[]>([]);
  const [settings, setSettings] = useState<Settings>({ app: false });
  const check = useCheck(files, settings);
  const isFirst = check.state === "idle";

  // The focus goes to the verdict on new files. After a change of the settings it stays where it is.
  const told = useRef(files);
  useEffect(() => {
    if (check.state !== "done" || told.current === files) return;
    told.current = files;
    document.getElementById("verdict")?.focus();
  }, [check]);

  const tagline = (
    <>
      <Icon name="lock" /> Nothing leaves this machine
    </>
  );
  return (
    <Shell tagline={tagline}>
      {isFirst && (
        <div class="hero">
          <h2>Will this jar run on every Java?</h2>
          <p>
            See what breaks, on which Java, whose fault it is, and how to fix it. The check runs in this tab.
          </p>
        </div>
      )}
      <section class={isFirst ? "card input first" : "card input"} aria-label="What to check">
        <DropZone onFiles={setFiles} />
        <SettingsForm settings={settings} onChange={setSettings} isOpen={isFirst} />
      </section>
      {check.state === "running" && <Working progress={check.progress} cancel={check.cancel} />}
      {check.state === "cancelled" && (
        <Notice tone="warns">
          <span role="status">The check was cancelled.</span>{" "}
          <button class="link" onClick={() => setFiles([...files])}>
            Start it again
          </button>
        </Notice>
      )}
      {check.state === "failed" && <Notice tone="breaks">The check failed: {printable(check.reason)}</Notice>}
      {check.state === "done" && suggestsApp(check.run) && (
        <Notice tone="warns">
          This looks like an application, but each library in it was judged as if you were to publish it.{" "}
          <button class="link" onClick={() => setSettings({ ...settings, app: true })}>
            Check it as an application
          </button>
        </Notice>
      )}
      {check.state === "done" && (
        <Result run={check.run} files={files} settings={settings} onFiles={setFiles} />
      )}
    </Shell>
  );
}

/** The engine says so in a note, which names the command's option. */
function suggestsApp({ app, report }: ShownRun): boolean {
  return !app && report.jars.some(({ notes }) => notes?.some((note) => note.includes(" --app ")));
}

function Working({ progress, cancel }: { progress: Progress | undefined; cancel: () => void }): VNode {
  const { path = "", read = 1, before = 0 } = progress ?? {};
  return (
    <section class="card working" aria-label="Progress">
      <div>
        <h2 role="status">Checking…</h2>
        <p class="muted">
          {progress ? <Name>{fileNameOf(path)}</Name> : "Opening"}
          {before > 0 && `, after ${plural(before, "jar")}`}
        </p>
      </div>
      <button onClick={cancel}>Cancel</button>
      {/* How long the rules take is not known. */}
      {read < 1 ? (
        <progress key="reading" aria-label="Reading" value={read} />
      ) : (
        <progress aria-label="Checking" />
      )}
    </section>
  );
}

interface ResultProps {
  readonly run: ShownRun;
  readonly files: readonly File[];
  readonly settings: Settings;
  readonly onFiles: (files: File[]) => void;
}

function Result({ run, files, settings, onFiles }: ResultProps): VNode {
  const loadDiff: LoadDiff = ({ path }, name, signal) => {
    const file = files.find((one) => `${path}!/`.startsWith(`${one.name}!/`));
    return file ? runJob("diff", { file, path, name }, signal) : Promise.reject(new Error(`${path} is gone`));
  };
  const repairable = files.filter(({ name }) =>
    run.report.jars.some(
      ({ path, findings }) => path === name && findings.some((one) => "repairable" in one),
    ),
  );
  const actions = (
    <>
      <Downloads run={run} />
      {repairable.length > 0 && (
        <div class="buttons">
          {repairable.map((file) => (
            <RepairButton
              file={file}
              settings={settings}
              namesFile={files.length > 1}
              onCheck={(repaired) => onFiles([repaired])}
            />
          ))}
        </div>
      )}
    </>
  );
  return <ReportView run={run} loadDiff={loadDiff} actions={actions} />;
}
