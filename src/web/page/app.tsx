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
import { Result } from "./result.js";
import { SettingsForm } from "./settings-form.js";
import { withFiles, withMoreFiles } from "./setup.js";
import { type Check, useCheck } from "./use-check.js";
import { type DropTarget, useDrop } from "./use-drop.js";
import { Working } from "./working.js";

export function App(): VNode {
  const [setup, setSetup] = useState<Setup>({ files: [] });
  const [refusal, setRefusal] = useState<string>();
  const [check, checked] = useCheck(setup);
  const isFirst = setup.files.length === 0;
  const change = (next: Setup): void => {
    setRefusal(undefined);
    setSetup(next);
  };
  const take = (target: DropTarget, files: ChosenFile[]): void => {
    const [first, ...others] = files;
    if (first === undefined) setRefusal("There is no file in what was dropped.");
    else if (target === "check") change(withFiles(setup, files));
    else if (target === "add") change(withMoreFiles(setup, files));
    else if (target === "earlier" || target === "builtFrom") change({ ...setup, [target]: files });
    else if (others.length === 0) change({ ...setup, [target]: first.file });
    else setRefusal(ONE_FILE[target]);
  };
  const over = useDrop((target, files) => {
    files.then(
      (found) => take(target, found),
      (error) => setRefusal(`What was dropped cannot be read: ${causeOf(error)}`),
    );
  });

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
            See what breaks, on which Java, whose fault it is, and how to fix it. Or add a stack trace, and
            learn why it crashed.
          </p>
        </div>
      )}
      <section
        class={isFirst ? "card input first" : "card input"}
        data-over={over}
        aria-label="What to check"
      >
        <DropZone onFiles={(files) => take("check", files)} />
        {!isFirst && <FileList setup={setup} checked={checked} onChange={change} />}
        <SettingsForm setup={setup} onChange={change} isOpen={isFirst} />
      </section>
      <p class="unseen" role="status">
        {ANNOUNCEMENTS[check.state]}
      </p>
      {refusal !== undefined && <Notice tone="breaks">{printable(refusal)}</Notice>}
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
      {check.state === "done" && <Result setup={check.setup} checked={check.checked} onChange={change} />}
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
