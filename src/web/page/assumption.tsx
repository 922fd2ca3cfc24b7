import type { VNode } from "preact";
import { plural } from "../../../validators/wording.js";
import type { Checked, Setup } from "../engine/jobs.js";
import { Name } from "../views/controls.js";
import { fileNameOf } from "../views/wording.js";

interface Props {
  readonly setup: Setup;
  readonly checked: Checked;
  readonly onChange: (setup: Setup) => void;
}

/** Says what the files were taken for, where the user has not said it, and offers the other reading. */
export function Assumption({ setup, checked: { main, mains, originals }, onChange }: Props): VNode | null {
  const offer = (app: boolean, label: string): VNode => (
    <button class="link" onClick={() => onChange({ ...setup, app })}>
      {label}
    </button>
  );
  if (main !== undefined && originals !== undefined)
    return (
      <p class="notice copy suggestion">
        <span>
          <Name>{fileNameOf(main)}</Name> is a shaded jar, so it was checked against the{" "}
          {plural(originals.length, "jar")} that went into it.
        </span>
        <button class="link" onClick={() => onChange({ ...setup, builtFrom: [] })}>
          Take them for its libraries
        </button>
      </p>
    );
  if ((setup.app ?? setup.main) !== undefined) return null;
  if (main !== undefined)
    return (
      <p class="notice copy suggestion">
        <span>
          <Name>{fileNameOf(main)}</Name> has a main class, so the other jars were taken for its libraries.
        </span>
        {offer(false, "Check them one by one")}
      </p>
    );
  if (setup.files.length > 1 || mains.length !== 1) return null;
  return (
    <p class="notice copy suggestion">
      This jar has a main class, but was judged as a library that you publish.
      {offer(true, "Check it as an application")}
    </p>
  );
}
