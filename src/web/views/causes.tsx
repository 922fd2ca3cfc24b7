import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { plural } from "../../../validators/wording.js";
import { JAVAS } from "../../reports/javas.js";
import type { JarReport } from "../../reports/report.js";
import { CauseCard, type Links } from "./cause-card.js";
import { type Choice, Search, Select, usePaged } from "./controls.js";
import { causesOf, type Filter, libraryOf, NO_FILTER, valuesOf } from "./filter.js";

interface Props {
  readonly jars: readonly JarReport[];
  readonly filter: Filter;
  readonly onFilter: (filter: Filter) => void;
  readonly links: Links;
}

export function Causes({ jars, filter, onFilter, links }: Props): VNode {
  const causes = useMemo(() => causesOf(jars, filter), [jars, filter]);
  const [shown, more] = usePaged(causes, 20);
  if (jars.every(({ findings, suppressed }) => findings.length + suppressed.length === 0))
    return <p class="card empty">There are no findings.</p>;
  const findings = causes.reduce((sum, { cause }) => sum + cause.length, 0);
  const isFiltered = Object.values(filter).some(Boolean);
  return (
    <>
      <Filters jars={jars} filter={filter} onFilter={onFilter} />
      <div class="tally">
        <span role="status">
          {plural(causes.length, "cause")} · {plural(findings, "finding")}
        </span>
        {isFiltered && (
          <button class="link" onClick={() => onFilter(NO_FILTER)}>
            Clear the filters
          </button>
        )}
      </div>
      {causes.length === 0 && (
        <p class="card empty">
          {isFiltered ? "No finding fits these filters." : "Every finding is suppressed."}
        </p>
      )}
      {shown.map(({ jar, cause }) => (
        <CauseCard key={cause[0]} jar={jar} cause={cause} namesJar={jars.length > 1} links={links} />
      ))}
      {more}
    </>
  );
}

function Filters({ jars, filter, onFilter }: Omit<Props, "links">): VNode {
  const choices = useMemo(() => choicesOf(jars), [jars]);
  const field = (key: "severity" | "rule" | "library", label: string): VNode => (
    <Select
      label={label}
      value={filter[key]}
      choices={choices[key]}
      onChange={(value) => onFilter({ ...filter, [key]: value })}
    />
  );
  return (
    <div class="fields filters" role="search" aria-label="Filters">
      {field("severity", "Severity")}
      {field("rule", "Rule")}
      {field("library", "Library")}
      <Select
        label="Java"
        value={String(filter.java ?? "")}
        choices={choices.java}
        onChange={(java) => onFilter({ ...filter, java: Number(java) || undefined })}
      />
      <Search
        label="Text"
        hint="A class, a method or an error"
        value={filter.text}
        onChange={(text) => onFilter({ ...filter, text })}
      />
    </div>
  );
}

function choicesOf(jars: readonly JarReport[]): Record<Exclude<keyof Filter, "text">, Choice[]> {
  const withAll = (values: readonly string[]): Choice[] => [
    ["", "All"],
    ...values.map((one): Choice => [one, one]),
  ];
  const hasSuppressed = jars.some(({ suppressed }) => suppressed.length > 0);
  return {
    severity: withAll(["error", "warning", ...(hasSuppressed ? ["suppressed"] : [])]),
    rule: withAll(valuesOf(jars, ({ rule }) => rule)),
    library: withAll(valuesOf(jars, libraryOf)),
    java: withAll(JAVAS.map(String)),
  };
}
