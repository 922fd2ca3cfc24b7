import type { VNode } from "preact";
import { fromBase64 } from "../base64.js";
import type { ChosenFile } from "../engine/jobs.js";
import { Icon } from "../views/icon.js";
import { ASSETS } from "./assets.js";
import { FileButton } from "./file-button.js";

export function DropZone({ onFiles }: { onFiles: (files: ChosenFile[]) => void }): VNode {
  const path = "sample.jar";
  const trySample = (): void => onFiles([{ path, file: new File([fromBase64(ASSETS.sample)], path) }]);
  return (
    <div class="drop">
      <Icon name="upload" />
      <p>Drop jars, a war, a container image or an application's folder here</p>
      <div class="buttons">
        <FileButton class="primary" takes="files" onFiles={onFiles}>
          Choose files
        </FileButton>
        <FileButton takes="folder" onFiles={onFiles}>
          Choose a folder
        </FileButton>
        <button class="sample" onClick={trySample}>
          Try a sample
        </button>
      </div>
    </div>
  );
}
