import type { VNode } from "preact";
import { BASE_RELEASE } from "../../../validators/model/releases.js";
import { mergedJavas, type PromisedJavas } from "../../config/javas.js";
import { JAVAS } from "../../reports/javas.js";
import { printable } from "../../reports/printable.js";
import type { Settings } from "../engine/jobs.js";
import { Checkbox, type Choice, Select } from "../views/controls.js";
import { spellRange } from "../views/verdicts.js";
import { FileButton } from "./file-button.js";

const CHOICES: readonly Choice[] = [
  ["", "Any"],
  ...JAVAS.map((java): Choice => [String(java), `Java ${java}`]),
];

interface Props {
  readonly settings: Settings;
  readonly onChange: (settings: Settings) => void;
  readonly isOpen: boolean;
}

export function SettingsForm({ settings, onChange, isOpen }: Props): VNode {
  const { minJava, maxJava, previous, app } = settings;
  // A bound that would leave no Java clears the other one.
  const bound = (key: keyof PromisedJavas, label: string): VNode => (
    <Select
      label={label}
      value={String(settings[key] ?? "")}
      choices={CHOICES}
      onChange={(value) => {
        const changed = { [key]: Number(value) || undefined };
        onChange({ ...settings, ...mergedJavas(changed, { minJava, maxJava, ...changed }) });
      }}
    />
  );
  const summary = [
    (minJava ?? maxJava) ? spellRange(minJava ?? BASE_RELEASE, maxJava) : "no promised Javas",
    previous && `after ${printable(previous.name)}`,
    app ? "as an application" : "as libraries",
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
        <div>
          <div class="field">
            <span>Previous jar</span>
            <div class="pair">
              <FileButton onFiles={([file]) => onChange({ ...settings, previous: file })}>
                {previous ? printable(previous.name) : "Choose the last release"}
              </FileButton>
              {previous && (
                <button class="link" onClick={() => onChange({ ...settings, previous: undefined })}>
                  Remove
                </button>
              )}
            </div>
          </div>
          <p class="hint">Finds what the last published jar had, and this one has lost.</p>
        </div>
        <div>
          <div class="field">
            <span>Mode</span>
            <Checkbox
              label="Application"
              value={app}
              onChange={(value) => onChange({ ...settings, app: value })}
            />
          </div>
          <p class="hint">Links a jar with the libraries in it. Errors are what its code can reach.</p>
        </div>
      </div>
    </details>
  );
}
