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
import { FileButton } from "./file-button.js";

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
        <div data-drop="previous">
          <FileField
            label="Previous jar"
            takes="file"
            chosen={previous?.name}
            onFiles={(files) => onChange({ ...setup, previous: files?.[0]?.file })}
          >
            Choose the last release
          </FileField>
          <p class="hint">Finds what the last published jar had, and this one has lost.</p>
        </div>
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
        <div data-drop="earlier">
          <FileField
            label="Earlier build"
            takes="files"
            chosen={earlier && nameOf(earlier)}
            onFiles={(files) => onChange({ ...setup, earlier: files })}
          >
            Choose the earlier build
          </FileField>
          <p class="hint">For a change of code or libraries: findings that it has too do not count.</p>
        </div>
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
        <div data-drop="release">
          <FileField
            label="Runtime"
            takes="file"
            chosen={release?.name}
            onFiles={(files) => onChange({ ...setup, release: files?.[0]?.file })}
          >
            Choose its release file
          </FileField>
          <p class="hint">For a JDK or a jlink image: only its Java and its modules count.</p>
        </div>
        <div data-drop="builtFrom">
          <FileField
            label="Original jars"
            takes="files"
            chosen={builtFrom && nameOf(builtFrom)}
            onFiles={(files) => onChange({ ...setup, builtFrom: files })}
          >
            Choose the original jars
          </FileField>
          <p class="hint">For a shaded jar: the jars that went into it. Finds what the merge has lost.</p>
        </div>
      </div>
    </details>
  );
}

function nameOf(files: readonly ChosenFile[]): string {
  return files.length > 1 ? plural(files.length, "file") : printable(files[0]?.path ?? "");
}

interface FileFieldProps {
  readonly label: string;
  readonly takes: "file" | "files";
  /** What to call the files that are chosen. */
  readonly chosen: string | undefined;
  readonly onFiles: (files: ChosenFile[] | undefined) => void;
  readonly children: string;
}

function FileField({ label, takes, chosen, onFiles, children }: FileFieldProps): VNode {
  return (
    <div class="field">
      <span>{label}</span>
      <div class="pair">
        <FileButton takes={takes} onFiles={onFiles}>
          {printable(chosen ?? children)}
        </FileButton>
        {chosen !== undefined && (
          <button
            class="link"
            aria-label={`Remove the ${label.toLowerCase()}`}
            onClick={() => onFiles(undefined)}
          >
            Remove
          </button>
        )}
      </div>
    </div>
  );
}
