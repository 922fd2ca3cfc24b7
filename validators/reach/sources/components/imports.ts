import { isAbstract, packageOf } from "../../../classfile/class-model.js";
import type { Role } from "../../../facts/frameworks/roles.js";
import type { View } from "../../../linking/view.js";
import type { Entry } from "../../../model/entry.js";
import { classesByPackage } from "../../../model/jar-set.js";
import { classesListedIn, resourcesAt, textOf } from "../../../model/resources.js";
import type { Graph } from "../../graph.js";
import { registeredProviders } from "../registered-providers.js";
import { type Marked, type Roles, valuesOf, withRole } from "./roles.js";
import type { Settings } from "./settings.js";

/** The container, as far as this file needs it. */
interface Importer {
  readonly graph: Graph;
  readonly view: View;
  readonly roles: Roles;
  readonly settings: Settings;
  readonly scanned: Set<Entry>;
}

/** The components that a component brings with it: those nested in it, and those that it scans for, imports or has listed. */
export function importsOf(importer: Importer, entry: Entry, marked: readonly Marked[]): string[] {
  const nested = entry.loadableClass()?.nested ?? [];
  return [
    ...nested.filter((name) => isComponent(importer.roles, importer.view.fileOf(name))),
    ...withRole(marked, "scan").flatMap((scan) => scanned(importer, entry, scan)),
    ...withRole(marked, "import").flatMap((one) => valuesOf(one, one.role.elements)),
    ...withRole(marked, "list").flatMap((list) => listed(importer, list)),
  ];
}

export function isComponent(roles: Roles, entry: Entry | undefined): boolean {
  const classFile = entry?.loadableClass();
  return (
    classFile !== undefined &&
    !isAbstract(classFile) &&
    withRole(roles.ofClass(entry), "component").length > 0
  );
}

function scanned(
  { graph, roles, scanned: all }: Importer,
  entry: Entry,
  scan: Marked<Extract<Role, { is: "scan" }>>,
): string[] {
  const named = [
    ...valuesOf(scan, scan.role.packages).flatMap((text) => text.split(/[,;\s]+/).filter(Boolean)),
    ...valuesOf(scan, scan.role.classes).map(packageOf),
  ];
  const tops = (named.length > 0 ? named : [packageOf(entry.className)]).map(
    (top) => `${top.replace(/\/\*+$/, "")}/`,
  );
  const components = [...graph.loaders.main.jars.packages()]
    .filter(([name]) => tops.some((top) => `${name}/`.startsWith(top)))
    .flatMap(([name, jars]) => jars.flatMap((jar) => jar.derived(classesByPackage).get(name) ?? []))
    .filter((found) => isComponent(roles, found));
  for (const component of components) all.add(component);
  return components.map(({ className }) => className);
}

function listed({ graph, settings }: Importer, list: Marked<Extract<Role, { is: "list" }>>): string[] {
  const { jars } = graph.loaders.main.jars;
  const { file, excluding, setting } = list.role;
  const excluded = [...valuesOf(list, excluding), ...classesListedIn(settings.get(setting) ?? "")];
  const registered = jars
    .flatMap((jar) => jar.derived(registeredProviders))
    .filter(({ service }) => service === list.type);
  return [
    ...resourcesAt(jars, file).flatMap((entry) => classesListedIn(textOf(entry))),
    ...registered.map(({ provider }) => provider),
  ].filter((name) => !excluded.includes(name));
}
