import { JavaClassFileReader } from "java-class-tools";
import type { ModuleDescriptor, PackageGrant } from "../module-descriptor.js";
import * as Tag from "../tags.js";
import type { ClassLayout } from "../layout.js";
import { readAttributes } from "./reader.js";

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
const SYNTHETIC = 0x1000;

/** Gives `undefined` for a class with no Module attribute. */
export function parseModule(layout: ClassLayout): ModuleDescriptor | undefined {
  const { pool } = layout;
  const module = readAttribute(layout, "Module", lengthOfModule);
  const packages = readAttribute(
    layout,
    "ModulePackages",
    (raw: { package_index: number[] }) => 2 + 2 * raw.package_index.length,
  );
  const mainClass = readAttribute<{ main_class_index: number }>(layout, "ModuleMainClass", () => 2);
  if (module === undefined) return undefined;
  const version = (index: number): string | undefined => (index === 0 ? undefined : pool.text(index));
  const grant = (index: number, to: number[]): PackageGrant => ({
    package: pool.name(index, Tag.PACKAGE),
    to: to.map((target) => pool.name(target, Tag.MODULE)),
  });
  return {
    name: pool.name(module.module_name_index, Tag.MODULE),
    open: (module.module_flags & OPEN) !== 0,
    version: version(module.module_version_index),
    requires: module.requires.map((required) => ({
      name: pool.name(required.requires_index, Tag.MODULE),
      transitive: (required.requires_flags & TRANSITIVE) !== 0,
      static: (required.requires_flags & STATIC_PHASE) !== 0,
      synthetic: (required.requires_flags & SYNTHETIC) !== 0,
      compiledVersion: version(required.requires_version_index),
    })),
    exports: module.exports.map((clause) => grant(clause.exports_index, clause.exports_to_index)),
    opens: module.opens.map((clause) => grant(clause.opens_index, clause.opens_to_index)),
    uses: module.uses_index.map((index) => pool.name(index)),
    provides: module.provides.map((clause) => ({
      service: pool.name(clause.provides_index),
      providers: clause.provides_with_index.map((index) => pool.name(index)),
    })),
    packages: packages?.package_index.map((index) => pool.name(index, Tag.PACKAGE)),
    mainClass: mainClass && pool.name(mainClass.main_class_index),
  };
}

/** No real descriptor is larger, and the library needs many times a file's size in memory. */
const LARGEST_READ_UNCHECKED = 1 << 16;

/** Whether a damaged descriptor can be read by a reader that, like the library, ignores the lengths of its attributes. */
export function isWholeByContent(bytes: Uint8Array): boolean {
  if (bytes.length > LARGEST_READ_UNCHECKED) return false;
  try {
    new JavaClassFileReader().read(Uint8Array.from(bytes));
    return true;
  } catch {
    return false;
  }
}

/** The library does not notice when an attribute is longer than what it holds, so `lengthOf` says how long that is. */
function readAttribute<T>(
  layout: ClassLayout,
  name: string,
  lengthOf: (attribute: T) => number,
): T | undefined {
  const content = layout.findAttribute(name);
  if (content === undefined) return undefined;
  const attribute = readAttributes<T>(layout, [content]).attributes[0] as T;
  layout.verifyLength(content, lengthOf(attribute));
  return attribute;
}

function lengthOfModule({ requires, exports, opens, uses_index, provides }: RawModule): number {
  const rows = [
    ...exports.map((clause) => 3 + clause.exports_to_index.length),
    ...opens.map((clause) => 3 + clause.opens_to_index.length),
    ...provides.map((clause) => 2 + clause.provides_with_index.length),
  ];
  // The name, the flags, the version and the counts of five tables take two bytes each, as does all else.
  return 2 * rows.reduce((sum, row) => sum + row, 8 + 3 * requires.length + uses_index.length);
}
