import { classFile } from "../../support/class-builder.js";
import { MANIFEST } from "../../support/jars.js";
import { zipFile } from "../../support/zip-builder.js";

/** The class loader finds its class in the jar itself, so it opens none of these. None names a host that exists. */
const CLASS_PATH_ITEMS = [
  ...[
    "a.jar",
    "lib/a.jar",
    "../a.jar",
    "a.jar:b.jar",
    "lib/a.jar:b.jar",
    "a.jar;b.jar",
    "a.jar,b:c",
    "C:\\a.jar",
    "C:/a.jar",
  ],
  ...[
    "file:/a.jar",
    "FILE:a.jar",
    "file:///a.jar",
    "file://C:\\a.jar",
    "file://C:/a.jar",
    "url:a",
    "url:a:b",
    "jrt:/a",
    "netdoc:a",
  ],
  ...[
    "jar:file:/a.jar!/",
    "jar:file:/a.jar",
    "jar:a!/",
    "jar:a:b!/",
    "jar:jar:file:/a!/!/",
    "mailto:",
    "1a:b",
    "a_b:c",
    "a+b:c",
  ],
  ...[
    ":a",
    "#a:b",
    "a?b:c",
    "${a:b}",
    "\xc3\xa9:a",
    "//a.invalid:b/c",
    "//a.invalid:1/c",
    "//[/a",
    "//a\\b.invalid/c",
    "////a:b",
  ],
];

const ODD_LINES = [
  ...[
    "",
    " ",
    " more",
    "A",
    "A:",
    "A: ",
    "A:b",
    "A : b",
    ": b",
    "a.b: c",
    "-a: b",
    "A: \0",
    "\x1a",
    "\xef\xbb\xbfA: b",
    "A: \xe9",
  ],
  ...["Name: a", "name: a", "Name: ", "Name:a", `${"A".repeat(70)}: b`, `${"A".repeat(71)}: b`],
];

const LINE_ENDS = ["\r\n", "\n", "\r"];

/** Each changes a list of `[text, line end]` in place. */
const MUTATIONS = {
  "odd line"(lines, { pick, below }) {
    lines.splice(below(lines.length + 1), 0, [pick(ODD_LINES), lines[0][1]]);
  },
  "long line"(lines, { pick, below }) {
    const text = pick(["Long: ", "Long: ", " ", "Name: "]).padEnd(pick([300, 509, 510, 511, 511, 512]), "x");
    lines.splice(below(lines.length + 1), 0, [text, lines[0][1]]);
  },
  "long line at the end of a block"(lines, { pick }) {
    const padding = Array.from({ length: 15 }, (_, index) => [`P${index}: `.padEnd(510, "x"), "\r\n"]);
    padding[0][0] = padding[0][0].slice(pick([0, 1]) * -509);
    lines.unshift(...padding, ["Long: ".padEnd(511, "x"), "\r\n"]);
  },
  "another line end"(lines, { pick }) {
    pick(lines)[1] = pick(LINE_ENDS);
  },
  "no last line end"(lines, { below }) {
    lines.splice(1 + below(lines.length));
    lines.at(-1)[1] = "";
  },
  "Class-Path"(lines, { pick }) {
    const items = Array.from({ length: pick([1, 1, 2]) }, () => pick(CLASS_PATH_ITEMS));
    lines.unshift([`Class-Path: ${items.join(pick([" ", "  ", "\t"]))}`, lines[0][1]]);
  },
};

/** A jar with one class, and a manifest that may be at fault. */
export function mutatedManifest(random) {
  const { pick } = random;
  const end = pick([...LINE_ENDS, "\r\n", "\n"]);
  const lines = ["Manifest-Version: 1.0", "Built-By: a", " b", "", "Name: demo/", "Sealed: true", ""].map(
    (text) => [text, end],
  );
  const steps = Array.from({ length: pick([1, 1, 2]) }, () =>
    pick([...Object.keys(MUTATIONS), "Class-Path", "odd line"]),
  );
  for (const step of steps) MUTATIONS[step](lines, random);
  const files = {
    [MANIFEST]: Buffer.from(lines.flat().join(""), "latin1"),
    "demo/A.class": classFile("demo/A"),
  };
  return { bytes: zipFile(files), load: "demo.A", steps };
}
