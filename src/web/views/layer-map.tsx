import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { groupBy } from "../../../validators/collections.js";
import { BASE_RELEASE, spellSpans } from "../../../validators/model/releases.js";
import { plural } from "../../../validators/wording.js";
import { printable } from "../../reports/printable.js";
import type { JarReport, LayerRow } from "../../reports/report.js";
import type { Links } from "./cause-card.js";
import { Checkbox, Name, Notice, Search, Select, Table, Text, usePaged, WORD_STARTS } from "./controls.js";
import { Icon } from "./icon.js";

/** The entries that have findings, each with the worst. */
type Faults = ReadonlyMap<string | undefined, "warns" | "breaks">;

const COPY_LABELS = { copy: "a copy", warns: "a copy with a warning", breaks: "a copy with an error" };

/** A page of the map has about this many cells, however many releases the jar has. */
const CELLS = 1500;

export interface LayerFilter {
  /** Without it, the first jar that has layers is shown. */
  readonly jar?: JarReport;
  readonly text: string;
  readonly onlyFaulty: boolean;
}

export const ALL_LAYERS: LayerFilter = { text: "", onlyFaulty: false };

interface Props {
  readonly jars: readonly JarReport[];
  readonly filter: LayerFilter;
  readonly onFilter: (filter: LayerFilter) => void;
  readonly links: Links;
}

export function LayerMap({ jars, filter, onFilter, links }: Props): VNode {
  const layered = useMemo(() => jars.filter(({ layers = [] }) => layers.length > 0), [jars]);
  const { jar = layered[0], text, onlyFaulty } = filter;
  if (jar === undefined)
    return (
      <p class="card empty">
        {jars.some(({ application }) => application)
          ? "The application itself has no versioned entries. Checked one by one, each library in it gets a map."
          : "There are no versioned entries: every Java loads the base."}
      </p>
    );
  return (
    <>
      <div class="fields">
        {jars.length > 1 && (
          <Select
            label="Jar"
            value={String(layered.indexOf(jar))}
            choices={layered.map(({ path }, index) => [String(index), path])}
            onChange={(index) => onFilter({ ...filter, jar: layered[Number(index)] })}
          />
        )}
        <Search
          label="Name"
          hint="A package or a class"
          value={text}
          onChange={(typed) => onFilter({ ...filter, text: typed })}
        />
        <Checkbox
          label="Only with findings"
          value={onlyFaulty}
          onChange={(isOn) => onFilter({ ...filter, onlyFaulty: isOn })}
        />
      </div>
      {!jar.multiRelease && (
        <Notice tone="warns">
          A JVM does not see <code>Multi-Release: true</code> in this jar, so every Java loads the base.
        </Notice>
      )}
      <Layers jar={jar} text={text} onlyFaulty={onlyFaulty} links={links} />
    </>
  );
}

function Layers(props: { jar: JarReport; text: string; onlyFaulty: boolean; links: Links }): VNode {
  const { jar, text, onlyFaulty, links } = props;
  const faults = useMemo(() => faultsOf(jar), [jar]);
  const rows = useMemo(() => {
    const plain = (name: string): string => name.toLowerCase().replaceAll(".", "/");
    const isFaulty = ({ path, releases }: LayerRow): boolean =>
      [BASE_RELEASE, ...releases].some((release) => faults.has(entryName(path, release)));
    const passing = (jar.layers ?? []).filter(
      (row) => plain(row.path).includes(plain(text.trim())) && (!onlyFaulty || isFaulty(row)),
    );
    return [...groupBy(passing, folderOf).values()].flat();
  }, [jar, text, onlyFaulty]);
  const starts = [BASE_RELEASE, ...jar.releases.filter((release) => release > BASE_RELEASE)];
  const [shown, more] = usePaged(rows, Math.min(100, Math.ceil(CELLS / starts.length)));
  return (
    <>
      <div class="tally">
        <span role="status">{plural(rows.length, "versioned entry", "versioned entries")}</span>
        <Legend />
      </div>
      <Table label="Entries against layers" class="map">
        <thead>
          <tr>
            <th scope="col">Entry</th>
            {starts.map((from, index) => (
              <th scope="col">
                {index === 0 ? "Base" : [<span class="roomy">Release </span>, from]}
                {jar.multiRelease && (
                  <small class="roomy">{spellSpans({ from, until: starts[index + 1] ?? Infinity })}</small>
                )}
              </th>
            ))}
          </tr>
        </thead>
        {[...groupBy(shown, folderOf)].map(([folder, inFolder]) => (
          <tbody>
            <tr class="group">
              <th scope="rowgroup" colSpan={starts.length + 1}>
                {folder === "" ? "At the top" : <Name>{folder}</Name>}
              </th>
            </tr>
            {inFolder.map((row) => (
              <tr key={row.path}>
                <th scope="row">
                  {row.path.endsWith(".class") ? (
                    <button
                      class="link"
                      onClick={() => links.showClass(jar, row.path.replace(/\.class$/, ""))}
                    >
                      <Text breaks={WORD_STARTS}>
                        {row.path.slice(folder.length).replace(/\.class$/, "")}
                      </Text>
                    </button>
                  ) : (
                    printable(row.path.slice(folder.length))
                  )}
                </th>
                {starts.map((release) => (
                  <Cell row={row} release={release} isHonoured={jar.multiRelease} faults={faults} />
                ))}
              </tr>
            ))}
          </tbody>
        ))}
      </Table>
      {more}
    </>
  );
}

/** A copy is a box, and a line runs on from it through the Javas that load it too. */
function Cell(props: { row: LayerRow; release: number; isHonoured: boolean; faults: Faults }): VNode {
  const { row, release, faults } = props;
  if (release === BASE_RELEASE ? row.inBase : row.releases.includes(release)) {
    const tone = faults.get(entryName(row.path, release));
    return (
      <td>
        <span class={`box ${tone ?? "copy"}`} role="img" aria-label={COPY_LABELS[tone ?? "copy"]}>
          {tone && <Icon name={tone} />}
        </span>
      </td>
    );
  }
  const isHonoured = props.isHonoured && !row.path.startsWith("META-INF/");
  const isInherited = row.inBase || (isHonoured && row.releases.some((earlier) => earlier < release));
  return (
    <td>
      <span
        class={isInherited ? "line" : "gap"}
        role="img"
        aria-label={isInherited ? "an earlier copy" : "none"}
      />
    </td>
  );
}

function Legend(): VNode {
  return (
    <ul class="legend" aria-hidden="true">
      {(["copy", "warns", "breaks"] as const).map((tone) => (
        <li>
          <span class={`box ${tone}`}>{tone !== "copy" && <Icon name={tone} />}</span> {COPY_LABELS[tone]}
        </li>
      ))}
      <li>
        <span class="line" /> an earlier copy is loaded
      </li>
      <li>
        <span class="gap" /> none
      </li>
    </ul>
  );
}

function faultsOf({ findings }: JarReport): Faults {
  const ofEntries = [...groupBy(findings, ({ entry }) => entry)];
  return new Map(
    ofEntries.map(([entry, all]) => [
      entry,
      all.some(({ severity }) => severity === "error") ? "breaks" : "warns",
    ]),
  );
}

function entryName(path: string, release: number): string {
  return release === BASE_RELEASE ? path : `META-INF/versions/${release}/${path}`;
}

function folderOf({ path }: LayerRow): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}
