import * as Tag from "../classfile/tags.js";
import type { Entry } from "../model/entry.js";
import { plainSetting, textOf } from "../model/resources.js";
import type { Loaders } from "./loaders.js";

/** Settings lie near the top of the class path. Deeper files of a shaded jar belong to its libraries. */
const SETTINGS_FILE = /^(?:[^/]+\/){0,2}[^/]+\.(?:properties|ya?ml|xml|conf|json|toml|ini)$/;

/** The classes that a class names anywhere, be it only in a descriptor, a generic signature or an annotation. */
export function typesNamedBy(entry: Entry, charge: (work: number) => void): string[] {
  const layout = entry.readableClass()?.peekLayout();
  if (layout === undefined) return [];
  const { pool, bytes } = layout;
  charge(bytes.length);
  return Array.from({ length: pool.count }, (_, index) => index).flatMap((index) => {
    if (pool.tag(index) === Tag.CLASS) return pool.name(index);
    const parts = pool.tag(index) === Tag.UTF8 ? pool.text(index).split(/[;<]/).slice(0, -1) : [];
    return parts.map((part) => part.slice(part.indexOf("L") + 1));
  });
}

/** What an application's classes and the files beside them mention, and so may ask a framework for. */
export class Mentions {
  private types: ReadonlySet<string> | undefined = undefined;
  private words: ReadonlySet<string> | undefined = undefined;
  private readonly charge: (work: number) => void;

  constructor(
    private readonly loaders: Loaders,
    private readonly classes: readonly Entry[],
  ) {
    this.charge = loaders.main.platform.charge;
  }

  hasType(name: string): boolean {
    this.types ??= new Set(this.classes.flatMap((entry) => typesNamedBy(entry, this.charge)));
    return this.types.has(name);
  }

  /** Whether a file of settings, a string literal or a system property has the word, in any of its spellings. */
  hasWord(word: string): boolean {
    return (this.words ??= this.readWords()).has(plainSetting(word));
  }

  hasFile(pattern: RegExp): boolean {
    return this.settingsFiles().some(({ path }) => pattern.test(path));
  }

  private readWords(): Set<string> {
    const words = new Set<string>();
    const add = (text: string): void => {
      this.charge(text.length);
      for (const word of plainSetting(text).split(/\W+/)) words.add(word);
    };
    for (const file of this.settingsFiles()) add(textOf(file));
    for (const entry of this.classes) entry.readableClass()?.strings().forEach(add);
    for (const name of this.loaders.program.jvm.properties.keys()) add(name);
    return words;
  }

  private settingsFiles(): Entry[] {
    const { loaders, classes } = this;
    const jars = new Set([...loaders.program.own, ...classes.map((entry) => loaders.jarOf(entry))]);
    return [...jars].flatMap(({ files }) => files.filter(({ path }) => SETTINGS_FILE.test(path)));
  }
}
