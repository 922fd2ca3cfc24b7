import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Dialog } from "./dialog.js";

export function RulePage({ rule, onClose }: { rule: string; onClose: () => void }): VNode {
  const [shown, show] = useState(rule);
  const prose = useRef<HTMLDivElement>(null);
  // The link that had the focus is gone with its page.
  useLayoutEffect(() => prose.current?.parentElement?.focus(), [shown]);
  const follow = (event: MouseEvent): void => {
    const link = (event.target as Element).closest("a");
    if (link === null) return;
    event.preventDefault();
    show(link.hash.slice(1));
  };
  // This is the only HTML that is inserted as such. The build makes it from the manual, and no jar has a part in it.
  const html = { __html: RULE_PAGES[shown] ?? "" };
  return (
    <Dialog kind="The rule" title={shown} onClose={onClose}>
      <div ref={prose} class="prose" onClick={follow} dangerouslySetInnerHTML={html} />
    </Dialog>
  );
}
