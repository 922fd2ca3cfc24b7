import { REGISTRIES, type Registry } from "../../facts/frameworks/files.js";
import type { Entry } from "../../model/entry.js";
import { parseProperties } from "../../model/properties.js";
import type { JarModel } from "../../model/jar.js";
import { classesListedIn, textOf } from "../../model/resources.js";

/** A provider that a framework's own kind of service file names. Names are in internal form. */
export interface RegisteredProvider {
  readonly service: string;
  readonly provider: string;
  readonly registry: Registry;
}

export function registeredProviders(jar: JarModel): RegisteredProvider[] {
  return jar.files.flatMap((entry) => {
    const registry = entry.isClass ? undefined : REGISTRIES.find(({ path }) => path.test(entry.name));
    if (registry === undefined) return [];
    return listsIn(entry, registry).flatMap(([service = "", list = ""]) =>
      classesListedIn(list).map((provider) => ({
        service: service.replaceAll(".", "/"),
        provider,
        registry,
      })),
    );
  });
}

/** Each is a service and then a list of its providers. */
function listsIn(entry: Entry, { form, path }: Registry): (readonly string[])[] {
  return form === "properties"
    ? [...parseProperties(textOf(entry))]
    : [entry.name.replace(path, "").split("/")];
}
