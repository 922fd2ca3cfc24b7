import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { BASE_RELEASE } from "../../../validators/model/releases.js";
import { listed } from "../../../validators/wording.js";
import { spellReleases, summaryOf } from "../../reports/describe.js";
import type { ShownRun } from "../../reports/html/html.js";
import { printable } from "../../reports/printable.js";
import { Mark, Name } from "./controls.js";
import { Icon } from "./icon.js";
import { headlineOf, spellRange, type StripCell, stripOf } from "./verdicts.js";

export const TONES = { valid: "runs", warn: "warns", invalid: "breaks" } as const;

interface Props {
  readonly run: ShownRun;
  /** The Java whose causes are shown. */
  readonly java: number | undefined;
  readonly onJava: (java: number | undefined) => void;
  readonly actions?: ComponentChildren;
}

export function Summary({ run, java, onJava, actions }: Props): VNode {
  const strip = useMemo(() => stripOf(run), [run]);
  const headline = useMemo(() => headlineOf(run, strip), [run]);
  const facts = useMemo(() => factsOf(run), [run]);
  const inputs = [...new Set(run.report.jars.map(({ path }) => path.replace(/!\/.*/s, "")))];
  return (
    <section class="card summary" aria-labelledby="verdict">
      <div class="verdict">
        <Mark tone={TONES[run.report.status]} />
        <div>
          <p class="subject">
            <Name>{listed(inputs, 3)}</Name>
          </p>
          <h2 id="verdict" tabIndex={-1}>
            {headline}
          </h2>
          <p class="muted">{printable(facts)}</p>
        </div>
      </div>
      <div class="strip" role="group" aria-label="The verdict for each Java. Press one to see its causes.">
        {strip.map((cell) => (
          <JavaButton {...cell} isChosen={cell.java === java} onJava={onJava} />
        ))}
      </div>
      <Legend strip={strip} />
      {actions && <div class="actions">{actions}</div>}
    </section>
  );
}

function factsOf({ report, strict, minJava, maxJava, app }: ShownRun): string {
  const [only, ...others] = report.jars;
  return [
    summaryOf(report, strict)[1],
    only && others.length === 0 && spellReleases(only),
    (minJava ?? maxJava) && `promised: ${spellRange(minJava ?? BASE_RELEASE, maxJava)}`,
    app && "checked as an application",
  ]
    .filter(Boolean)
    .join(" · ");
}

function JavaButton(props: StripCell & Pick<Props, "onJava"> & { isChosen: boolean }): VNode {
  const { java, verdict, isPromised, isChosen, onJava } = props;
  const label = `Java ${java}: ${verdict}${isPromised ? "" : ", not promised"}`;
  return (
    <button
      class={`java ${toneOf(verdict)}${isPromised ? "" : " unpromised"}`}
      aria-label={label}
      title={label}
      aria-pressed={isChosen}
      onClick={() => onJava(isChosen ? undefined : java)}
    >
      {java}
      {verdict === "not judged" ? <span class="icon" /> : <Icon name={toneOf(verdict)} />}
    </button>
  );
}

function Legend({ strip }: { strip: readonly StripCell[] }): VNode {
  const hasTooOld = strip.some(({ verdict }) => verdict === "too old");
  return (
    <ul class="legend" aria-hidden="true">
      {(["runs", "warns", "breaks", ...(hasTooOld ? ["too old" as const] : [])] as const).map((verdict) => (
        <li>
          <span class={`swatch ${toneOf(verdict)}`}>
            <Icon name={toneOf(verdict)} />
          </span>
          {verdict === "too old" ? "too old for these classes" : verdict}
        </li>
      ))}
      {strip.some(({ isPromised }) => !isPromised) && (
        <li>
          <span class="swatch unpromised" />
          not promised
        </li>
      )}
    </ul>
  );
}

function toneOf(verdict: StripCell["verdict"]): "runs" | "warns" | "breaks" | "dash" {
  return verdict === "too old" || verdict === "not judged" ? "dash" : verdict;
}
