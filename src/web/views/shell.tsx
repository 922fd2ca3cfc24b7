import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { Icon } from "./icon.js";

export function Shell({
  tagline,
  children,
}: {
  tagline: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  return (
    <>
      <header class="masthead">
        <h1>
          <span class="logo" />
          mrjar-check
        </h1>
        <p class="tagline">{tagline}</p>
        <ThemeSwitch />
      </header>
      <main>{children}</main>
      <footer>
        mrjar-check {VERSION} predicts what a JVM does with a jar. It runs none of the jar's code.
      </footer>
    </>
  );
}

/** The theme is the system's until this is pressed. */
function ThemeSwitch(): VNode {
  const [isDark, setDark] = useState(() => matchMedia("(prefers-color-scheme: dark)").matches);
  const toggle = (): void => {
    document.documentElement.dataset.theme = isDark ? "light" : "dark";
    setDark(!isDark);
  };
  return (
    <button class="round" aria-label="Dark theme" title="Dark theme" aria-pressed={isDark} onClick={toggle}>
      <Icon name="moon" />
    </button>
  );
}
