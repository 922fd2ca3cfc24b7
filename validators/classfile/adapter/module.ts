import type { ModuleDescriptor, PackageGrant } from "../../model/module-descriptor.js";
import * as Tag from "../kernel/tags.js";
import type { ClassLayout } from "../layout.js";
import { RawClass } from "./reader.js";

interface RawModule {
  readonly module_name_index: number;
  readonly module_flags: number;
  readonly module_version_index: number;
  readonly requires: readonly {
    requires_index: number;
    requires_flags: number;
    requires_version_index: number;
  }[];
  readonly exports: readonly { exports_index: number; exports_to_index: number[] }[];
  readonly opens: readonly { opens_index: number; opens_to_index: number[] }[];
  readonly uses_index: readonly number[];
  readonly provides: readonly { provides_index: number; provides_with_index: number[] }[];
}

const OPEN = 0x20;
const TRANSITIVE = 0x20;
const STATIC_PHASE = 0x40;

/** `undefined` for a class with no Module attribute. */
export function parseModule(layout: ClassLayout): ModuleDescriptor | undefined {
  const raw = new RawClass(layout, ["Module", "ModulePackages", "ModuleMainClass"]);
  const attributes = raw.attributes();
  const module = raw.attribute<RawModule>("Module", attributes);
  if (module === undefined) return undefined;
  const version = (index: number): string | undefined => (index === 0 ? undefined : raw.pool.text(index));
  const grant = (index: number, to: number[]): PackageGrant => ({
    package: raw.pool.name(index, Tag.PACKAGE),
    to: to.map((target) => raw.pool.name(target, Tag.MODULE)),
  });
  const mainClass = raw.attribute<{ main_class_index: number }>("ModuleMainClass", attributes);
  return {
    name: raw.pool.name(module.module_name_index, Tag.MODULE),
    open: (module.module_flags & OPEN) !== 0,
    version: version(module.module_version_index),
    requires: module.requires.map((required) => ({
      name: raw.pool.name(required.requires_index, Tag.MODULE),
      transitive: (required.requires_flags & TRANSITIVE) !== 0,
      static: (required.requires_flags & STATIC_PHASE) !== 0,
      compiledVersion: version(required.requires_version_index),
    })),
    exports: module.exports.map((clause) => grant(clause.exports_index, clause.exports_to_index)),
    opens: module.opens.map((clause) => grant(clause.opens_index, clause.opens_to_index)),
    uses: module.uses_index.map((index) => raw.pool.name(index)),
    provides: module.provides.map((clause) => ({
      service: raw.pool.name(clause.provides_index),
      providers: clause.provides_with_index.map((index) => raw.pool.name(index)),
    })),
    packages: raw
      .attribute<{ package_index: number[] }>("ModulePackages", attributes)
      ?.package_index.map((index) => raw.pool.name(index, Tag.PACKAGE)),
    mainClass: mainClass && raw.pool.name(mainClass.main_class_index),
  };
}
