import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { BASE_RELEASE } from "../../../validators/model/releases.js";
import { plural } from "../../../validators/wording.js";
import { JAVAS } from "../../reports/javas.js";
import { printable } from "../../reports/printable.js";
import { mergeSettings } from "../../settings/settings.js";
import type { ChosenFile, Setup } from "../engine/jobs.js";
import { type Choice, Select } from "../views/controls.js";
import { spellRange } from "../views/wording.js";
import { FileField } from "./file-field.js";

const EACH_JAVA = JAVAS.map((java): Choice => [String(java), `Java ${java}`]);

const MODES: readonly Choice[] = [
  ["", "Automatic"],
  ["true", "An application"],
  ["false", "Libraries, one by one"],
];

interface Props {
  readonly setup: Setup;
  readonly onChange: (setup: Setup) => void;
  readonly isOpen: boolean;
}

export function SettingsForm({ setup, onChange, isOpen }: Props): VNode {
  const { minJava, maxJava, previous, app, mainClass, earlier, sinceJava, release } = setup;
  const builtFrom = setup.builtFrom?.length ? setup.builtFrom : undefined;
  // As a `value`, it would undo the typing whenever a check shows its progress.
  const typed = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    if (typed.current) typed.current.value = mainClass ?? "";
  }, [mainClass]);
  // A bound that would leave no Java clears the other one.
  const bound = (key: "minJava" | "maxJava", label: string): VNode => (
    <Select
      label={label}
      value={String(setup[key] ?? "")}
      choices={[["", "Any"], ...EACH_JAVA]}
      onChange={(value) => {
        const changed = { [key]: Number(value) || undefined };
        onChange({ ...setup, ...mergeSettings(changed, { minJava, maxJava, ...changed }) });
      }}
    />
  );
  const summary = [
    release
      ? "on one runtime"
      : (minJava ?? maxJava)
        ? spellRange(minJava ?? BASE_RELEASE, maxJava)
        : "every Java",
    previous && `after ${printable(previous.name)}`,
    app !== undefined && (app ? "as an application" : "as libraries"),
    mainClass && `starting ${printable(mainClass)}`,
    builtFrom && `built from ${nameOf(builtFrom)}`,
    earlier && "since an earlier build",
    sinceJava && `since Java ${sinceJava}`,
  ];
  return (
    <details class="settings" open={isOpen}>
      <summary>
        Settings <span class="muted">{summary.filter(Boolean).join(" · ")}</span>
      </summary>
      <div class="settings-grid">
        <div>
          <div class="pair">
            {bound("minJava", "Oldest Java")}
            {bound("maxJava", "Newest Java")}
          </div>
          <p class="hint">The Javas that the jar promises. Faults on others do not count.</p>
        </div>
        <FileField
          target="previous"
          label="Previous jar"
          takes="file"
          chosen={previous?.name}
          onFiles={(files) => onChange({ ...setup, previous: files?.[0]?.file })}
          prompt="Choose the last release"
          hint="Finds what the last published jar had, and this one has lost."
        />
        <div>
          <Select
            label="Check as"
            value={String(app ?? "")}
            choices={MODES}
            onChange={(value) => onChange({ ...setup, app: value === "" ? undefined : value === "true" })}
          />
          <p class="hint">An application is linked with its libraries. Errors are what its code can reach.</p>
        </div>
        <div>
          <Select
            label="Java used so far"
            value={String(sinceJava ?? "")}
            choices={[["", "None"], ...EACH_JAVA]}
            onChange={(value) => onChange({ ...setup, sinceJava: Number(value) || undefined })}
          />
          <p class="hint">For a move to a new Java: what fails on this one too does not count.</p>
        </div>
        <FileField
          target="earlier"
          label="Earlier build"
          takes="files"
          chosen={earlier && nameOf(earlier)}
          onFiles={(files) => onChange({ ...setup, earlier: files })}
          prompt="Choose the earlier build"
          hint="For a change of code or libraries: findings that it has too do not count."
        />
        <div>
          <label class="field">
            <span>Main class</span>
            <input
              type="text"
              spellcheck={false}
              placeholder="As the manifest says"
              ref={typed}
              onChange={({ currentTarget }) =>
                onChange({
                  ...setup,
                  mainClass: currentTarget.value.trim().replaceAll("/", ".") || undefined,
                })
              }
            />
          </label>
          <p class="hint">The class that starts the application.</p>
        </div>
        <FileField
          target="release"
          label="Runtime"
          takes="file"
          chosen={release?.name}
          onFiles={(files) => onChange({ ...setup, release: files?.[0]?.file })}
          prompt="Choose its release file"
          hint="For a JDK or a jlink image: only its Java and its modules count."
        />
        <FileField
          target="builtFrom"
          label="Original jars"
          takes="files"
          chosen={builtFrom && nameOf(builtFrom)}
          onFiles={(files) => onChange({ ...setup, builtFrom: files })}
          prompt="Choose the original jars"
          hint="For a shaded jar: the jars that went into it. Finds what the merge has lost."
        />
      </div>
    </details>
  );
}

function nameOf(files: readonly ChosenFile[]): string {
  return files.length > 1 ? plural(files.length, "file") : printable(files[0]?.path ?? "");
}
