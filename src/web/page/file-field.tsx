import type { VNode } from "preact";
import { printable } from "../../reports/printable.js";
import type { ChosenFile } from "../engine/jobs.js";
import { FileButton } from "./file-button.js";
import type { DropTarget } from "./use-drop.js";

interface Props {
  readonly target: DropTarget;
  readonly label: string;
  readonly takes: "file" | "files";
  /** What to call the files that are chosen. */
  readonly chosen: string | undefined;
  readonly onFiles: (files: ChosenFile[] | undefined) => void;
  readonly prompt: string;
  readonly hint: string;
}

/** A setting whose value is files. They can also be dropped on it. */
export function FileField({ target, label, takes, chosen, onFiles, prompt, hint }: Props): VNode {
  return (
    <div data-drop={target}>
      <div class="field">
        <span>{label}</span>
        <div class="pair">
          <FileButton takes={takes} onFiles={onFiles}>
            {printable(chosen ?? prompt)}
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
      <p class="hint">{hint}</p>
    </div>
  );
}
