import { decodeUtf8 } from "../bytes.js";
import type { Entry } from "./entry.js";
import type { JarModel } from "./jar.js";

export const SERVICES = "META-INF/services/";

/** A file that lies directly in `META-INF/services`. */
export interface ServiceFile {
  readonly entry: Entry;
  /** The file's name, in internal form. */
  readonly service: string;
  /** Each line that is not blank, once, without its comment and otherwise as it is written. */
  readonly lines: readonly string[];
}

/** One provider, named by a service file or by a `provides` clause. Names are in internal form. */
export interface ServiceDeclaration {
  readonly entry: Entry;
  readonly service: string;
  readonly provider: string;
  readonly inDescriptor: boolean;
}

export function serviceFiles(jar: JarModel): ServiceFile[] {
  return jar.files
    .filter(({ name }) => name.startsWith(SERVICES) && !name.includes("/", SERVICES.length))
    .map((entry) => ({
      entry,
      service: entry.name.slice(SERVICES.length).replaceAll(".", "/"),
      lines: linesOf(entry),
    }));
}

export function serviceDeclarations(jar: JarModel): ServiceDeclaration[] {
  const fromFiles = jar
    .derived(serviceFiles)
    .flatMap(({ entry, service, lines }) =>
      lines.map((line) => ({ entry, service, provider: line.replaceAll(".", "/"), inDescriptor: false })),
    );
  const fromDescriptors = jar
    .activeDescriptors()
    .flatMap(({ entry, module }) =>
      module.provides.flatMap(({ service, providers }) =>
        [...new Set(providers)].map((provider) => ({ entry, service, provider, inDescriptor: true })),
      ),
    );
  return [...fromFiles, ...fromDescriptors];
}

/** As ServiceLoader reads it: `#` starts a comment, and only ASCII blanks are trimmed, so a byte order mark stays. */
function linesOf(entry: Entry): string[] {
  const lines = decodeUtf8(entry.file.read() ?? new Uint8Array()).split(/[\r\n]+/);
  const names = lines.map((line) => /[^\0- ](.*[^\0- ])?/s.exec(line.split("#", 1)[0] ?? "")?.[0] ?? "");
  return [...new Set(names)].filter((name) => name !== "");
}
