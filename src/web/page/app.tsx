import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { causeOf } from "../../common/errors.js";
import { printable } from "../../reports/printable.js";
import type { ChosenFile, Setup } from "../engine/jobs.js";
import { Notice } from "../views/controls.js";
import { Icon } from "../views/icon.js";
import { Shell } from "../views/shell.js";
import { DropZone } from "./drop-zone.js";
import { FileList } from "./file-list.js";
import { withoutLogs } from "./logs.js";
import { Result } from "./result.js";
import { SettingsForm } from "./settings-form.js";
import { withFiles, withMoreFiles } from "./setup.js";
import { type Check, useCheck } from "./use-check.js";
import { type DropTarget, useDrop } from "./use-drop.js";
import { Working } from "./working.js";

export function App(): VNode {
  const [setup, setSetup] = useState<Setup>({ files: [] });
  const [refusal, setRefusal] = useState<string>();
  const [log, setLog] = useState<string>();
  const [check, checked] = useCheck(setup);
  const isFirst = setup.files.length === 0;
  const change = (next: Setup): void => {
    setRefusal(undefined);
    if (next.files.length === 0 && !isFirst) setLog(undefined);
    setSetup(next);
  };
  const take = async (target: DropTarget, given: ChosenFile[]): Promise<void> => {
    const [first, ...others] = given;
    if (first === undefined) setRefusal("There is no file in what was dropped.");
    else if (target === "check" || target === "add") {
      const { files, log: text } = await withoutLogs(given);
      // A log is about the files that are there, or about the first that come.
      if (text !== undefined || (target === "check" && !isFirst)) setLog(text);
      if (files.length > 0) change((target === "add" ? withMoreFiles : withFiles)(setup, files));
    } else if (target === "earlier" || target === "builtFrom") change({ ...setup, [target]: given });
    else if (others.length === 0) change({ ...setup, [target]: first.file });
    else setRefusal(ONE_FILE[target]);
  };
  const receive = (target: DropTarget, files: ChosenFile[] | Promise<ChosenFile[]>): void => {
    Promise.resolve(files)
      .then((found) => take(target, found))
      .catch((error) => setRefusal(`The files cannot be read: ${causeOf(error)}`));
  };
  const over = useDrop(receive);

  // The focus stays where the user has put it. It is moved only when its element has gone.
  useLayoutEffect(() => {
    if (document.activeElement !== document.body) return;
    document.querySelector<HTMLElement>("#working, #again, #verdict")?.focus({ preventScroll: true });
  }, [check.state]);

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
            See what breaks, on which Java, whose fault it is, and how to fix it. Add a crash log, and learn
            its cause.
          </p>
        </div>
      )}
      {refusal !== undefined && <Notice tone="breaks">{printable(refusal)}</Notice>}
      {isFirst && log !== undefined && (
        <Notice tone="warns">That is a log. Now give the application that wrote it.</Notice>
      )}
      <section
        class={isFirst ? "card input first" : "card input"}
        data-over={over}
        aria-label="What to check"
      >
        <DropZone onFiles={(files) => receive("check", files)} />
        {!isFirst && (
          <FileList
            setup={setup}
            checked={checked}
            onChange={change}
            onAdd={(files) => receive("add", files)}
          />
        )}
        <SettingsForm setup={setup} onChange={change} isOpen={isFirst} />
      </section>
      <p class="unseen" role="status">
        {ANNOUNCEMENTS[check.state]}
      </p>
      {check.state === "running" && <Working progress={check.progress} cancel={check.cancel} />}
      {check.state === "cancelled" && (
        <Notice tone="warns">
          The check was cancelled.{" "}
          <button id="again" class="link" onClick={() => change({ ...setup })}>
            Start it again
          </button>
        </Notice>
      )}
      {check.state === "failed" && <Notice tone="breaks">The check failed: {printable(check.reason)}</Notice>}
      {check.state === "done" && (
        <Result setup={check.setup} checked={check.checked} log={log} onChange={change} />
      )}
    </Shell>
  );
}

const ONE_FILE = {
  previous: "The last release must be one jar.",
  release: "Of a runtime, give only the file named release.",
};

/** For screen readers. */
const ANNOUNCEMENTS: Partial<Record<Check["state"], string>> = {
  running: "The check has started.",
  cancelled: "The check has stopped.",
  done: "The verdict is below.",
};
