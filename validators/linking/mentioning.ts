import { MentionSummary, type NameFilter } from "../classfile/name-filter.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";

/** The steps of work for holding one class against a filter. */
const SEARCH_COST = 32;
/** A larger jar is searched by blocks of files. It has more to search for too, so the time would else grow with its square. */
const MANY_FILES = 4096;
const BLOCK = 128;

/** The classes of the jar, in all layers, that may mention one of the names. None of them is read for it. */
export function classesMentioning(jar: JarModel, names: NameFilter, among = jar.files): Entry[] {
  if (among === jar.files && among.length > MANY_FILES) {
    jar.platform.charge((SEARCH_COST * among.length) / BLOCK);
    return jar
      .derived(blocksOf)
      .flatMap(({ files, summary }) => (names.mayMeet(summary) ? classesMentioning(jar, names, files) : []));
  }
  jar.platform.charge(SEARCH_COST * among.length);
  return among.filter((entry) => entry.loadableClass()?.mayMention(names));
}

function blocksOf(jar: JarModel): { files: Entry[]; summary: MentionSummary }[] {
  return Array.from({ length: Math.ceil(jar.files.length / BLOCK) }, (_, block) => {
    const files = jar.files.slice(BLOCK * block, BLOCK * (block + 1));
    const summary = new MentionSummary();
    for (const entry of files) {
      const classFile = entry.loadableClass();
      if (classFile !== undefined) summary.add(classFile);
    }
    return { files, summary };
  });
}
