import { decodeUtf8, u2, u4 } from "../bytes.js";
import { parseProperties } from "./properties.js";
import type { Entry } from "./entry.js";
import type { JarModel } from "./jar.js";

// The files in which frameworks find classes and settings.

/** The largest such files, of frameworks with thousands of classes, have a tenth of this. */
const LARGEST = 1 << 20;
const CLASS_NAME = /^[\w$]+(?:\.[\w$]+)+$/;

/** The file at this path in each of the jars that has one. */
export function resourcesAt(jars: readonly JarModel[], path: string): Entry[] {
  return jars.flatMap((jar) => jar.copies(path).filter(({ release }) => release === undefined));
}

function bytesOf({ file }: Entry): Uint8Array {
  return (file.size > LARGEST ? undefined : file.read()) ?? new Uint8Array();
}

export function textOf(entry: Entry): string {
  return decodeUtf8(bytesOf(entry));
}

/** The internal form of a text that looks like the name of a class in a package. */
export function asClassName(text: string): string | undefined {
  return CLASS_NAME.test(text) ? text.replaceAll(".", "/") : undefined;
}

/** The classes that a text lists, with commas or line breaks between them. It lists none if it holds anything else. */
export function classesListedIn(text: string): string[] {
  const items = text.replace(/#.*/g, "").split(/[,\r\n]/);
  const names = items.flatMap((item) => item.trim() || []).map(asClassName);
  return names.every((name) => name !== undefined) ? names : [];
}

/** Frameworks take `a.some-name` and `a.someName` for one setting. */
export function plainSetting(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, "");
}

/** The settings in a properties file or a YAML file, as far as its first document. */
export function settingsIn(entry: Entry): Map<string, string> {
  const documents = textOf(entry).split(/^#?---[ \t]*$/m);
  const first = documents.find((document) => /^[ \t]*[^\s#]/m.test(document)) ?? "";
  return /\.ya?ml$/.test(entry.name) ? flattenedYaml(first) : parseProperties(first);
}

/** Reads nested blocks of plain values, and joins the items of a list with commas. */
function flattenedYaml(text: string): Map<string, string> {
  const settings = new Map<string, string>();
  let above: { indent: number; key: string }[] = [];
  for (const line of text.replace(/^\uFEFF/, "").split(/\r\n?|\n/)) {
    const [, blanks = "", name, rest = ""] = /^( *)(?:-|([\w.-]+):)(?= |$)(.*)/.exec(line) ?? [];
    const value = rest
      .split(" #", 1)
      .join()
      .replace(/["'[\]]/g, "")
      .trim();
    if (name !== undefined) {
      above = above.filter(({ indent }) => indent < blanks.length).slice(0, DEEPEST_KEY);
      above.push({ indent: blanks.length, key: name });
    }
    if (value === "") continue;
    const key = above.map((block) => block.key).join(".");
    settings.set(key, name === undefined && settings.has(key) ? `${settings.get(key)},${value}` : value);
  }
  return settings;
}

const DEEPEST_KEY = 16;

/**
 * The classes in an index of plugins, by their names in lower case. A DataOutputStream wrote it: for each category its name
 * and a count, and for each plugin three texts and two flags.
 */
export function pluginsIn(entry: Entry, category: string): Map<string, string> {
  const bytes = bytesOf(entry);
  const plugins = new Map<string, string>();
  let at = 4;
  const text = (): string => decodeUtf8(bytes.subarray(at + 2, (at += 2 + u2(bytes, at))));
  while (at < bytes.length) {
    const isWanted = text().toLowerCase() === category;
    for (let left = u4(bytes, (at += 4) - 4); left > 0 && at < bytes.length; left--, at += 2) {
      const [key, className] = [text(), text(), text()];
      if (isWanted) plugins.set(key, className.replaceAll(".", "/"));
    }
  }
  return plugins;
}
