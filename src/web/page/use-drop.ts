import { useLayoutEffect, useState } from "preact/hooks";
import type { ChosenFile } from "../engine/jobs.js";
import { droppedFiles } from "./folders.js";

/** An element with the attribute `data-drop` names what files that are dropped on it are for. */
export type DropTarget = "check" | "add" | "previous" | "earlier" | "builtFrom" | "release";

/** Takes files that are dropped anywhere, since a browser would leave the page for them. Tells where some hover. */
export function useDrop(
  onDrop: (target: DropTarget, files: Promise<ChosenFile[]>) => void,
): DropTarget | undefined {
  const [over, setOver] = useState<DropTarget>();
  useLayoutEffect(() => {
    const listeners = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      const listener = (event: DragEvent): void => {
        if (event.dataTransfer?.types.includes("Files") !== true) return;
        event.preventDefault();
        const marked = event.target instanceof Element ? event.target.closest("[data-drop]") : null;
        const target = (marked?.getAttribute("data-drop") ?? "check") as DropTarget;
        setOver(type === "dragover" ? target : undefined);
        if (type === "drop") onDrop(target, droppedFiles(event.dataTransfer));
      };
      addEventListener(type, listener, { signal: listeners.signal });
    }
    return () => listeners.abort();
  }, [onDrop]);
  return over;
}
