import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { allNotes } from "../../reports/describe.js";
import type { DetailedJar } from "../../reports/html/details.js";
import type { ShownRun } from "../../reports/html/html.js";
import { printable } from "../../reports/printable.js";
import type { JarReport, Unreadable } from "../../reports/report.js";
import type { Links } from "./cause-card.js";
import { Causes } from "./causes.js";
import { ClassCopies, type LoadDiff } from "./class-copies.js";
import { Name, Notice, usePaged } from "./controls.js";
import type { Explain } from "./explanations.js";
import { causesOf, NO_FILTER } from "./filter.js";
import { JarList } from "./jar-list.js";
import { ALL_LAYERS, LayerMap } from "./layer-map.js";
import { librariesOf, type Library } from "./libraries.js";
import { RulePage } from "./rule-page.js";
import { Summary } from "./summary.js";
import { focusTab, type Tab, Tabs } from "./tabs.js";
import { TextList } from "./text-list.js";

interface Props {
  readonly run: ShownRun;
  /** Buttons under the strip. */
  readonly actions?: ComponentChildren;
  readonly loadDiff?: LoadDiff;
  readonly explain?: Explain;
  /** It is put into the text filter. */
  readonly text?: string;
}

/** All views of a run. The page and `--format html` both show this. */
export function ReportView({ run, actions, loadDiff, explain, text }: Props): VNode {
  const { jars, unreadable } = run.report;
  const [tab, setTab] = useState("Causes");
  const [filter, setFilter] = useState(NO_FILTER);
  const [layerFilter, setLayerFilter] = useState(ALL_LAYERS);
  const [dialog, setDialog] = useState<VNode>();
  useLayoutEffect(() => {
    if (text === undefined) return;
    setFilter({ ...NO_FILTER, text });
    setTab("Causes");
  }, [text]);
  const libraries = useMemo(() => librariesOf(jars), [run]);
  const notes = useMemo(
    () => allNotes(explain ? { ...run.report, jars: jars.map(withoutHints) } : run.report),
    [run],
  );
  const gone = useMemo(
    () =>
      jars
        .flatMap(({ since }) => since?.resolved ?? [])
        .map(({ rule, message }) => printable(`${rule}: ${message}`)),
    [run],
  );
  const causes = useMemo(() => causesOf(jars, NO_FILTER).length, [run]);
  if (jars.length === 0 && unreadable.length > 0) return <UnreadableList inputs={unreadable} />;

  const close = (): void => setDialog(undefined);
  const links: Links = {
    showRule: (rule) => setDialog(<RulePage rule={rule} onClose={close} />),
    showClass: (jar, name) =>
      setDialog(<ClassCopies jar={jar} name={name} loadDiff={loadDiff} onClose={close} />),
  };
  const showJava = (java: number | undefined): void => {
    setFilter({ ...filter, java });
    setTab("Causes");
  };
  const goTo = (name: string): void => {
    setTab(name);
    focusTab(name);
  };
  const showCauses = (library: Library): void => {
    setFilter({ ...NO_FILTER, library });
    goTo("Causes");
  };
  const showLayers = (jar: JarReport): void => {
    setLayerFilter({ ...ALL_LAYERS, jar });
    goTo("Layers");
  };
  const versioned = jars.reduce((sum, { layers = [] }) => sum + layers.length, 0);
  const tabs: Tab[] = [
    {
      name: "Causes",
      count: causes,
      view: (
        <Causes
          jars={jars}
          libraries={libraries}
          filter={filter}
          onFilter={setFilter}
          links={links}
          explain={explain}
        />
      ),
    },
    {
      name: "Layers",
      count: versioned,
      view: <LayerMap jars={jars} filter={layerFilter} onFilter={setLayerFilter} links={links} />,
    },
  ];
  if (libraries.length > 1)
    tabs.push({
      name: "Jars",
      count: libraries.length,
      view: <JarList libraries={libraries} showCauses={showCauses} showLayers={showLayers} />,
    });
  for (const [name, about, items] of [
    ["Gone", "These findings went away.", gone],
    ["Notes", "Notes say what could not be judged. They do not change the verdict.", notes],
  ] as const)
    if (items.length > 0)
      tabs.push({ name, count: items.length, view: <TextList about={about} items={items} /> });
  return (
    <>
      <Summary run={run} java={filter.java} onJava={showJava} actions={actions} />
      <UnreadableList inputs={unreadable} />
      <Tabs tabs={tabs} chosen={tab} onChoose={setTab} />
      {dialog}
    </>
  );
}

/** Two notes name options of the commands, for which the page has buttons. */
function withoutHints(jar: DetailedJar): JarReport {
  const notes = jar.notes?.slice(jar.mayBeApplication ? 1 : 0);
  return { ...jar, notes: notes?.filter((note) => note !== jar.details?.untried) };
}

function UnreadableList({ inputs }: { inputs: readonly Unreadable[] }): VNode {
  const [shown, more] = usePaged(inputs, 5);
  return (
    <>
      {shown.map(({ path, reason, limit }) => (
        <Notice tone="breaks">
          <Name>{path}</Name> cannot be read: {printable(limit?.exceeded ?? reason)}
          {limit && ". The mrjar-check command can raise this limit."}
        </Notice>
      ))}
      {more}
    </>
  );
}
