import { u2 } from "../../../validators/bytes.js";
import * as Tag from "../../../validators/classfile/tags.js";
import { ClassLayout } from "../../../validators/classfile/layout.js";
import { dotted } from "../../../validators/classfile/spelling.js";
import { packageOf } from "../../../validators/classfile/class-model.js";
import type { ModuleDescriptor, PackageGrant } from "../../../validators/classfile/module-descriptor.js";

const REQUIRES_FLAGS = { mandated: 0x8000, static: 0x40, synthetic: 0x1000, transitive: 0x20 };

/** The lines that `jar --describe-module` prints for a descriptor. `location` is its URI, if it has one. */
export function describeDescriptor(
  module: ModuleDescriptor,
  bytes: Uint8Array,
  location: string | undefined,
): string[] {
  const { name, version, open, exports, opens, uses, provides, mainClass } = module;
  const layout = new ClassLayout(bytes);
  const granted = new Set([...exports, ...opens].map((grant) => grant.package));
  const implied = [
    ...provides.flatMap(({ providers }) => providers),
    ...(mainClass === undefined ? [] : [mainClass]),
  ].map(packageOf);
  const concealed = [...new Set(module.packages ?? implied)].filter((folder) => !granted.has(folder));
  return [
    [version === undefined ? name : `${name}@${version}`, location, open && "open"].filter(Boolean).join(" "),
    ...grants("exports", exports, false),
    ...requirements(module, layout),
    ...uses.map((service) => `uses ${dotted(service)}`).sort(),
    ...provisions(provides),
    ...grants("exports", exports, true),
    ...grants("opens", opens, false),
    ...grants("opens", opens, true),
    ...contentLines(concealed, mainClass),
    ...platform(layout),
    ...hashes(layout),
  ];
}

export function provisions(provides: ModuleDescriptor["provides"]): string[] {
  return provides
    .map(
      ({ service, providers }) =>
        `provides ${dotted(service)} with ${providers.map(dotted).sort().join(" ")}`,
    )
    .sort();
}

export function contentLines(packages: readonly string[], mainClass: string | undefined): string[] {
  return [
    ...packages.map((folder) => `contains ${dotted(folder)}`).sort(),
    ...(mainClass === undefined ? [] : [`main-class ${dotted(mainClass)}`]),
  ];
}

function grants(verb: string, all: readonly PackageGrant[], qualified: boolean): string[] {
  return all
    .filter(({ to }) => to.length > 0 === qualified)
    .map(({ package: folder, to }) =>
      qualified
        ? `qualified ${verb} ${dotted(folder)} to ${to.toSorted().join(" ")}`
        : `${verb} ${dotted(folder)}`,
    )
    .sort();
}

/** The model leaves out the flags that no rule needs, so they are read here (JVMS 4.7.25). */
function requirements({ requires }: ModuleDescriptor, layout: ClassLayout): string[] {
  const table = (layout.findAttribute("Module") ?? 0) + 8;
  return requires
    .map(({ name }, index) => {
      const flags = u2(layout.bytes, table + 6 * index + 2);
      const words = Object.entries(REQUIRES_FLAGS).flatMap(([word, bit]) => (flags & bit ? word : []));
      return ["requires", name, ...words].join(" ");
    })
    .sort();
}

/** The JDK's own ModuleTarget attribute holds the index of a platform's name. */
function platform(layout: ClassLayout): string[] {
  const at = layout.findAttribute("ModuleTarget");
  const index = at === undefined ? 0 : u2(layout.bytes, at);
  return index === 0 ? [] : [`platform ${layout.pool.text(index)}`];
}

/** The JDK's own ModuleHashes attribute holds an algorithm, a count, then a module, a length and a hash for each. */
function hashes(layout: ClassLayout): string[] {
  const { bytes, pool } = layout;
  const start = layout.findAttribute("ModuleHashes");
  if (start === undefined) return [];
  let at = start + 4;
  return Array.from({ length: u2(bytes, start + 2) }, () => {
    const name = pool.name(u2(bytes, at), Tag.MODULE);
    const hash = bytes.subarray(at + 4, (at += 4 + u2(bytes, at + 2)));
    return `hashes ${name} ${pool.text(u2(bytes, start))} ${Buffer.from(hash).toString("hex")}`;
  }).sort();
}
