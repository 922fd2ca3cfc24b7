import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { plural } from "../../../validators/wording.js";
import { spellReleases } from "../../reports/describe.js";
import { whereItBreaks } from "../../reports/javas.js";
import { type JarReport, worstFirst } from "../../reports/report.js";
import { Mark, Name, usePaged } from "./controls.js";
import { TONES } from "./summary.js";

export function JarList({ jars }: { jars: readonly JarReport[] }): VNode {
  const sorted = useMemo(() => worstFirst(jars), [jars]);
  const [shown, more] = usePaged(sorted, 100);
  return (
    <>
      <ul class="card rows jars">
        {shown.map((jar) => (
          <li>
            <Mark tone={TONES[jar.status]} />
            <div>
              <Name>{jar.path}</Name>
              <p class="muted">
                {[plural(jar.findings.length, "finding"), spellReleases(jar), whereItBreaks(jar)]
                  .filter(Boolean)
                  .join(" · ")}
              </p>
            </div>
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}

/** The notes must be printable already. */
export function NoteList({ notes }: { notes: readonly string[] }): VNode {
  const [shown, more] = usePaged(notes, 100);
  return (
    <>
      <p class="tally">Notes say what could not be judged. They do not change the verdict.</p>
      <ul class="card rows">
        {shown.map((note) => (
          <li>{note}</li>
        ))}
      </ul>
      {more}
    </>
  );
}
