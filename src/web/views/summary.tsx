import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { BASE_RELEASE } from "../../../validators/model/releases.js";
import { listed } from "../../../validators/wording.js";
import { spellReleases, summaryOf } from "../../reports/describe.js";
import { headlinesOf } from "../../reports/headlines.js";
import type { ShownRun } from "../../reports/html/html.js";
import { type StripCell, stripOf } from "../../reports/javas.js";
import { printable } from "../../reports/printable.js";
import { changesOf } from "../../reports/since.js";
import { Mark, Name } from "./controls.js";
import { Icon } from "./icon.js";
import { spellRange } from "./wording.js";

export const TONES = { valid: "runs", warn: "warns", invalid: "breaks" } as const;

const MEANINGS = {
  runs: ["runs", "runs"],
  warns: ["warns", "warns"],
  "may break": ["may-break", "breaks only under a condition"],
  breaks: ["breaks", "breaks"],
  "too old": ["dash", "too old for these classes"],
} as const;

interface Props {
  readonly run: ShownRun;
  /** The Java whose causes are shown. */
  readonly java: number | undefined;
  readonly onJava: (java: number | undefined) => void;
  readonly actions?: ComponentChildren;
}

export function Summary({ run, java, onJava, actions }: Props): VNode {
  const strip = useMemo(() => stripOf(run.report.jars), [run]);
  const [headline, ...remarks] = useMemo(() => verdictOf(run), [run]);
  const facts = useMemo(() => factsOf(run), [run]);
  const inputs = [...new Set(run.report.jars.map(({ path }) => path.replace(/!\/.*/s, "")))];
  return (
    <section class="card summary" aria-labelledby="verdict">
      <div class="verdict">
        <Mark
          tone={run.report.status !== "invalid" && !strip.some(isRunning) ? "dash" : TONES[run.report.status]}
        />
        <div>
          <p class="subject">
            <Name>{listed(inputs, 3)}</Name>
          </p>
          <h2 id="verdict" tabIndex={-1}>
            {headline}
          </h2>
          {remarks.map((remark) => (
            <p class="remark">{remark}.</p>
          ))}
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

function isRunning({ verdict }: StripCell): boolean {
  return verdict === "runs" || verdict === "warns";
}

/** What was read may pass while the run fails. */
function verdictOf({ report: { jars, unreadable } }: ShownRun): string[] {
  const isIncomplete = unreadable.length > 0 && jars.every(({ status }) => status !== "invalid");
  const changes = jars.length === 1 ? jars.flatMap((jar) => changesOf(jar) ?? []) : [];
  return [
    ...(isIncomplete ? ["Not everything could be read"] : headlinesOf(jars)),
    ...changes.map(printable),
  ];
}

function factsOf({ report, strict, minJava, maxJava }: ShownRun): string {
  const [only, ...others] = report.jars;
  return [
    summaryOf(report, strict)[1],
    only && others.length === 0 && spellReleases(only),
    (minJava ?? maxJava) && `promised: ${spellRange(minJava ?? BASE_RELEASE, maxJava)}`,
  ]
    .filter(Boolean)
    .join(" · ");
}

function JavaButton(props: StripCell & Pick<Props, "onJava"> & { isChosen: boolean }): VNode {
  const { java, verdict, isPromised, isChosen, onJava } = props;
  const label = `Java ${java}: ${verdict}${isPromised ? "" : ", not promised"}`;
  return (
    <button
      class={`java ${verdict === "not judged" ? "dash" : MEANINGS[verdict][0]}${isPromised ? "" : " unpromised"}`}
      aria-label={label}
      title={label}
      aria-pressed={isChosen}
      onClick={() => onJava(isChosen ? undefined : java)}
    >
      {java}
      {verdict === "not judged" ? <span class="icon" /> : <Icon name={MEANINGS[verdict][0]} />}
    </button>
  );
}

function Legend({ strip }: { strip: readonly StripCell[] }): VNode {
  const shown = new Set<string>(["runs", "warns", "breaks", ...strip.map(({ verdict }) => verdict)]);
  return (
    <ul class="legend" aria-hidden="true">
      {Object.entries(MEANINGS).map(
        ([verdict, [tone, meaning]]) =>
          shown.has(verdict) && (
            <li>
              <span class={`swatch ${tone}`}>
                <Icon name={tone} />
              </span>
              {meaning}
            </li>
          ),
      )}
      {strip.some(({ verdict, isPromised }) => isPromised && verdict === "not judged") && (
        <li>
          <span class="swatch dash" />
          nothing to judge
        </li>
      )}
      {strip.some(({ isPromised }) => !isPromised) && (
        <li>
          <span class="swatch unpromised" />
          not promised
        </li>
      )}
    </ul>
  );
}
