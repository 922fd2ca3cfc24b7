import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Finding } from "../../../validators/finding.js";
import { grouped, listed } from "../../../validators/wording.js";
import { type Cause, originsOf } from "../../reports/causes.js";
import { MOST_ORIGINS, spellCondition, spellSource, whySuppressed } from "../../reports/describe.js";
import { spellJavas } from "../../reports/javas.js";
import { printable } from "../../reports/printable.js";
import type { JarReport } from "../../reports/report.js";
import { Name, Text, usePaged } from "./controls.js";
import type { JarCause } from "./filter.js";
import { Icon } from "./icon.js";

/** What a view can open. */
export interface Links {
  readonly showRule: (rule: string) => void;
  /** `name` is the path of a class without `.class`. */
  readonly showClass: (jar: JarReport, name: string) => void;
}

export function CauseCard({
  jar,
  cause,
  namesJar,
  links,
}: JarCause & { namesJar: boolean; links: Links }): VNode {
  const [first] = cause;
  const { severity, rule, message, consequence, fix, throws, via = [] } = first;
  const condition = spellCondition(first);
  const javas = spellJavas(cause);
  const origins = originsOf(cause, jar.path);
  const versionedClass = versionedClassOf(first, jar);
  const tone = "suppressedBy" in first ? "dash" : severity === "error" ? "breaks" : "warns";
  return (
    <article class={`card cause ${tone}`}>
      <p class="tags">
        <span class="tag severity">{severity}</span>
        <span class="rule">{rule}</span>
        {cause.every((finding) => "repairable" in finding) && <span class="tag runs">a repair mends it</span>}
        {javas && <span class="tag">{javas}</span>}
        {throws && <span class="tag">{throws}</span>}
        {"suppressedBy" in first && <span class="tag">suppressed: {whySuppressed(first)}</span>}
      </p>
      <h3>
        <Text>{message}</Text>
      </h3>
      <dl>
        <Row label="Effect">{printable(consequence)}</Row>
        {condition !== undefined && <Row label="When">{condition}</Row>}
        <Row label="Fix">
          <Fix>{fix}</Fix>
        </Row>
        {namesJar && (
          <Row label="Jar">
            <Name>{jar.path}</Name>
          </Row>
        )}
        {first.entry !== undefined && (
          <Row label="Where">
            <Place finding={first} />
          </Row>
        )}
        {origins.length > 0 && (
          <Row label="From">
            <Name>{listed(origins, MOST_ORIGINS)}</Name>
          </Row>
        )}
        {via.length > 0 && (
          <Row label="Via">
            <ol class="chain">
              {via.map((call) => (
                <li>
                  <Name>{call}</Name>
                </li>
              ))}
            </ol>
          </Row>
        )}
      </dl>
      <CardActions cause={cause}>
        {versionedClass !== undefined && (
          <button class="link" onClick={() => links.showClass(jar, versionedClass)}>
            <Icon name="columns" /> Compare the copies
          </button>
        )}
        <button class="link" onClick={() => links.showRule(rule)}>
          <Icon name="book" /> About {rule}
        </button>
      </CardActions>
    </article>
  );
}

function CardActions({ cause, children }: { cause: Cause; children: ComponentChildren }): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <p class="card-actions">
        {cause.length > 1 && (
          <button class="link disclosure" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            All {grouped(cause.length)} findings
          </button>
        )}
        {children}
      </p>
      {isOpen && cause.length > 1 && <Findings cause={cause} />}
    </>
  );
}

function Findings({ cause }: { cause: Cause }): VNode {
  const [shown, more] = usePaged(cause, 25);
  return (
    <>
      <ul class="rows">
        {shown.map((finding) => (
          <li>
            <p>{printable(finding.message)}</p>
            <p class="muted">
              <Place finding={finding} />
            </p>
          </li>
        ))}
      </ul>
      {more}
    </>
  );
}

/** A browser would break a line after the dashes of an option. */
export function Fix({ children }: { children: string }): VNode {
  const parts = children.split(/(?<= )(--?\w)/);
  return (
    <span class="fix">
      {parts.map((part, at) => (at % 2 === 0 ? <Text>{part}</Text> : <span class="unbroken">{part}</span>))}
    </span>
  );
}

export function Row({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    <div>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </div>
  );
}

function Place({ finding }: { finding: Finding }): VNode {
  const source = spellSource(finding);
  return <Name>{[finding.entry, source && `(${source})`].filter(Boolean).join(" ")}</Name>;
}

/** The class that a finding is in, if some release has a copy of it. */
function versionedClassOf({ entry = "" }: Finding, { layers = [] }: JarReport): string | undefined {
  const [, name] = /^(?:META-INF\/versions\/\d+\/)?(.*)\.class$/s.exec(entry) ?? [];
  const wanted = `${name}.class`;
  return layers.some(({ path }) => path === wanted) ? name : undefined;
}
