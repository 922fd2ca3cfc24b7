import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { fromBase64 } from "../base64.js";
import { Icon } from "../views/icon.js";
import { ASSETS } from "./assets.js";
import { FileButton } from "./file-button.js";

export function DropZone({ onFiles }: { onFiles: (files: File[]) => void }): VNode {
  const isOver = useDrop(onFiles);
  const trySample = (): void => onFiles([new File([fromBase64(ASSETS.sample)], "sample.jar")]);
  return (
    <div class={isOver ? "drop over" : "drop"}>
      <Icon name="upload" />
      <p>Drop jars, a war or a Spring Boot jar here</p>
      <div class="buttons">
        <FileButton class="primary" multiple onFiles={onFiles}>
          Choose files
        </FileButton>
        <button onClick={trySample}>Try a sample</button>
      </div>
    </div>
  );
}

/** Takes files that are dropped anywhere, since a browser would leave the page for them. Tells whether some hover. */
function useDrop(onFiles: (files: File[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  useLayoutEffect(() => {
    const listeners = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      const listener = (event: DragEvent): void => {
        if (event.dataTransfer?.types.includes("Files") !== true) return;
        event.preventDefault();
        setOver(type === "dragover");
        if (type === "drop" && event.dataTransfer.files.length > 0) onFiles([...event.dataTransfer.files]);
      };
      addEventListener(type, listener, { signal: listeners.signal });
    }
    return () => listeners.abort();
  }, [onFiles]);
  return isOver;
}
