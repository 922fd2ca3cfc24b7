import { decodeUtf8 } from "../bytes.js";
import type { Entry } from "./entry.js";
import type { JarModel } from "./jar.js";

const SERVICES = "META-INF/services/";

/** One provider, named by a service file or by a `provides` clause. Names are in internal form. */
export interface ServiceDeclaration {
  readonly entry: Entry;
  readonly service: string;
  readonly provider: string;
  readonly inDescriptor: boolean;
}

export function serviceDeclarations(jar: JarModel): ServiceDeclaration[] {
  const files = jar.files.filter(
    ({ name }) => name.startsWith(SERVICES) && !name.includes("/", SERVICES.length),
  );
  const fromFiles = files.flatMap((entry) => {
    const service = entry.name.slice(SERVICES.length).replaceAll(".", "/");
    return providersIn(entry).map((provider) => ({ entry, service, provider, inDescriptor: false }));
  });
  const fromDescriptors = jar
    .activeDescriptors()
    .flatMap(({ entry, module }) =>
      module.provides.flatMap(({ service, providers }) =>
        providers.map((provider) => ({ entry, service, provider, inDescriptor: true })),
      ),
    );
  return [...fromFiles, ...fromDescriptors];
}

/** As ServiceLoader reads it: `#` starts a comment, and only ASCII blanks are trimmed, so a byte order mark stays. */
function providersIn(entry: Entry): string[] {
  const lines = decodeUtf8(entry.file.read() ?? new Uint8Array()).split(/[\r\n]+/);
  const names = lines.map((line) => /[^\0- ](.*[^\0- ])?/s.exec(line.split("#", 1)[0] ?? "")?.[0] ?? "");
  return [...new Set(names)].filter((name) => name !== "").map((name) => name.replaceAll(".", "/"));
}
