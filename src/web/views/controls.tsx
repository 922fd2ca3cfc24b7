import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { grouped } from "../../../validators/wording.js";
import type { Verdict } from "../../reports/javas.js";
import { printable } from "../../reports/printable.js";
import { Icon } from "./icon.js";

export type Choice = readonly [value: string, label: string];

interface FieldProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function Select({
  label,
  value,
  choices,
  onChange,
}: FieldProps & { choices: readonly Choice[] }): VNode {
  return (
    <label class="field">
      <span>{label}</span>
      <select
        aria-label={label}
        value={value}
        onChange={({ currentTarget }) => onChange(currentTarget.value)}
      >
        {choices.map(([choice, text]) => (
          <option value={choice}>{printable(text)}</option>
        ))}
      </select>
    </label>
  );
}

/** An `input` would join the lines of a pasted stack trace. */
export function Search({ label, value, hint, onChange }: FieldProps & { hint: string }): VNode {
  return (
    <label class={value.trim().includes("\n") ? "field search lines" : "field search"}>
      <span>{label}</span>
      <textarea
        rows={1}
        wrap="off"
        spellcheck={false}
        aria-label={label}
        placeholder={hint}
        value={value}
        onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
    </label>
  );
}

export function Checkbox(props: {
  label: string;
  value: boolean;
  onChange: (value: boolean) => void;
}): VNode {
  return (
    <label class="checkbox">
      <input type="checkbox" checked={props.value} onChange={() => props.onChange(!props.value)} />
      {props.label}
    </label>
  );
}

/**
 * The start of a list, and a button that shows more of it, so that a long list costs no more than a short one.
 * Another list is shown from its start again.
 */
export function usePaged<T>(
  items: readonly T[],
  first: number,
  step = first,
): [shown: readonly T[], more: VNode | undefined] {
  const [grown, setGrown] = useState({ items, count: first });
  const count = grown.items === items ? grown.count : first;
  const left = items.length - count;
  const more = (
    <button class="more" onClick={() => setGrown({ items, count: count + step })}>
      Show {Math.min(left, step)} more{left > step && ` of ${grouped(left)}`}
    </button>
  );
  return [items.slice(0, count), left > 0 ? more : undefined];
}

/** A table that is larger than the screen scrolls by itself, also by keyboard, and keeps its header in sight. */
export function Table(props: { label: string; class: string; children: ComponentChildren }): VNode {
  return (
    <div class="scroller" tabIndex={0} role="group" aria-label={props.label}>
      <table class={props.class}>{props.children}</table>
    </div>
  );
}

export function Notice({ tone, children }: { tone: Verdict; children: ComponentChildren }): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === "breaks" ? "alert" : undefined}>
      <Mark tone={tone} />
      <div>{children}</div>
    </div>
  );
}

export function Mark({ tone }: { tone: Verdict | "dash" }): VNode {
  return (
    <span class={`mark ${tone}`}>
      <Icon name={tone} />
    </span>
  );
}

const MOST_BREAKS = 100;

/** After a slash, a package's dot or a method's bracket. */
const PART_STARTS = /(?<=\/|\w\(|[a-z]\.)(?=[a-z])/i;
/** In the simple name of a class. */
export const WORD_STARTS = /(?<=[a-z\d])(?=[A-Z$])/;

/** Text from a jar. A long name in it may be broken at `breaks`. */
export function Text({ children, breaks = PART_STARTS }: { children: string; breaks?: RegExp }): VNode {
  const parts = printable(children).split(breaks);
  return (
    <>{parts.length > MOST_BREAKS ? parts.join("") : parts.map((part, at) => [at > 0 && <wbr />, part])}</>
  );
}

export function Name({ children }: { children: string }): VNode {
  return (
    <code>
      <Text>{children}</Text>
    </code>
  );
}
