import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { plural } from "../../../validators/wording.js";
import { printable } from "../../reports/printable.js";
import type { Checked, ChosenFile, Setup } from "../engine/jobs.js";
import { type Choice, Name, Select, usePaged } from "../views/controls.js";
import { Icon } from "../views/icon.js";
import { FileButton } from "./file-button.js";
import { byItem, isJarName, withoutItem } from "./setup.js";

interface Props {
  readonly setup: Setup;
  /** The last check that ended. */
  readonly checked: Checked | undefined;
  readonly onChange: (setup: Setup) => void;
  readonly onAdd: (files: ChosenFile[]) => void;
}

/** The files that are checked together. More can be dropped on it. */
export function FileList({ setup, checked, onChange, onAdd }: Props): VNode {
  const items = useMemo(() => [...byItem(setup.files)], [setup.files]);
  const [shown, more] = usePaged(items, 8, 100);
  const mains = checked === undefined ? [] : mainChoices(setup, checked);
  return (
    <div class="chosen" data-drop="add">
      <ul aria-label="Chosen files">
        {shown.map(([name, files]) => (
          <li key={name}>
            <span>
              <Name>{name}</Name>
              {name.endsWith("/") && <small class="muted"> {plural(files.length, "file")}</small>}
            </span>
            <button
              aria-label={`Remove ${printable(name)}`}
              onClick={() => onChange(withoutItem(setup, name))}
            >
              <Icon name="breaks" />
            </button>
          </li>
        ))}
      </ul>
      {more}
      <FileButton class="link" takes="files" onFiles={onAdd}>
        <Icon name="plus" /> Add files
      </FileButton>
      {mains.length > 1 && (
        <Select
          label="Main jar"
          value={setup.app === false ? "" : (setup.main ?? checked?.main ?? "")}
          choices={[["", "None: check them one by one"], ...mains.map((path): Choice => [path, path])]}
          onChange={(main) => onChange({ ...setup, main: main || undefined, app: main ? undefined : false })}
        />
      )}
    </div>
  );
}

/** Any jar can be the main one, and those with a main class come first. A known layout says itself what is started. */
function mainChoices({ files }: Setup, { report, main, mains }: Checked): string[] {
  if (main === undefined && report.jars.some(({ packaging = "jar" }) => packaging !== "jar")) return [];
  const jars = files.map(({ path }) => path).filter(isJarName);
  return [...new Set([...mains.filter((path) => jars.includes(path)), ...jars])];
}
