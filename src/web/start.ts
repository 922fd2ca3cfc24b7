import { type ComponentChild, render } from "preact";

/** What the build or the command has put into the document. */
export function embeddedData<T>(): T {
  return JSON.parse(document.getElementById("data")?.textContent ?? "") as T;
}

/** Replaces the text that stands in the document for browsers that run no script. */
export function start(view: ComponentChild): void {
  const root = document.createElement("div");
  render(view, root);
  document.getElementById("plain")?.replaceWith(root);
}
