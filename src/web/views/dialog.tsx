import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Text } from "./controls.js";
import { Icon } from "./icon.js";

interface Props {
  /** What kind of thing the title names. */
  readonly kind: string;
  readonly title: string;
  readonly isWide?: boolean;
  readonly onClose: () => void;
  readonly children: ComponentChildren;
}

/** The browser keeps the focus inside it, closes it on Escape, and then gives the focus back. */
export function Dialog({ kind, title, isWide, onClose, children }: Props): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const id = useId();
  useLayoutEffect(() => dialog.current?.showModal(), []);
  const close = (): void => dialog.current?.close();
  return (
    <dialog
      ref={dialog}
      class={isWide ? "wide" : undefined}
      aria-labelledby={id}
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && close()}
    >
      <div class="dialog-head">
        <h2 id={id}>
          <small>{kind}</small> <Text>{title}</Text>
        </h2>
        <button class="round" aria-label="Close" onClick={close}>
          <Icon name="breaks" />
        </button>
      </div>
      <div class="dialog-body" key={title} tabIndex={0} role="group" aria-labelledby={id}>
        {children}
      </div>
    </dialog>
  );
}
