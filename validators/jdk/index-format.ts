/*
 * The index file: the length of the directory (four bytes, big-endian), the directory as JSON, then the blocks of its tables.
 *
 * A block is a raw deflate stream of text. Each line starts with a key and a tab, and the lines of a table are sorted by key.
 *
 * In the table `classes`, the key is a class's name. Its facts follow, headers first, separated by tabs. A fact is a list of
 * words: the releases in which it holds, access flags, and then either HEADER with the superclass and the interfaces, or a
 * member's name and descriptor. The two numbers are written in base 36.
 *
 * In the other tables, a record in JSON follows the key.
 */

export const RADIX = 36;
/** No member has this name (JVMS 4.2.2). */
export const HEADER = "/";
/** Marks a sealed class among the flags of its header. */
export const SEALED = 0x10000;
/** The two keys of the table `losses`. Every jar needs the first record, and few need the second. */
export const LOSSES = "every jar";
export const LOST_NAMES = "names";

export function nameInKey(key: string): string {
  return key.slice(0, key.indexOf(":"));
}

/** A set of releases, in which bit 0 is the oldest. */
export type Releases = number;

/** Values, each with the releases in which it holds. */
export type Dated<T> = readonly (readonly [releases: Releases, value: T])[];

export interface TableDirectory {
  /** The key of each block's first line. */
  readonly firstKeys: readonly string[];
  /** Where each block starts, counted from the end of the directory, and then where the last one ends. */
  readonly offsets: readonly number[];
}

export type TableName = "classes" | "modules" | "packages" | "losses" | "gains";

export interface Directory {
  readonly oldest: number;
  readonly newest: number;
  /** The packages of the table `classes`. */
  readonly packages: readonly string[];
  /** The keys of the table `modules`. */
  readonly modules: readonly string[];
  /** The types that `JdkApi.hierarchyChanges` tells of, by the releases that change them. */
  readonly hierarchyChanges: Dated<readonly string[]>;
  readonly tables: Readonly<Record<TableName, TableDirectory>>;
}

export interface ModuleRecord {
  readonly releases: Releases;
  readonly resolvedByDefault: Releases;
  readonly requiresTransitive: Dated<string>;
  /** Each is a package, and then the modules that it is exported to, if not to all. */
  readonly exports: Dated<readonly [string, ...string[]]>;
}

/** The names of classes go without the package. */
export interface PackageRecord {
  readonly releases: Releases;
  readonly modules: Dated<string>;
  readonly internalClasses: Dated<readonly string[]>;
  /** Each is a class's name, a dot and a member's key. */
  readonly hiddenMembers: Dated<readonly string[]>;
}

export interface LossesRecord {
  readonly hashes: readonly number[];
  readonly members: readonly (readonly [owner: string, keys: readonly string[]])[];
}

export interface LostNamesRecord {
  readonly packages: readonly string[];
  readonly classes: readonly string[];
}

/** What a release has and the one before it lacks. Its key is the number of the release. */
export interface GainsRecord {
  readonly hashes: readonly number[];
  readonly members: readonly (readonly [owner: string, names: readonly string[]])[];
}
