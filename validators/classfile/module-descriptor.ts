export interface Requirement {
  readonly name: string;
  readonly transitive: boolean;
  readonly static: boolean;
  readonly synthetic: boolean;
  readonly compiledVersion: string | undefined;
}

/** An `exports` or `opens` clause. */
export interface PackageGrant {
  readonly package: string;
  /** Empty when it is granted to all. */
  readonly to: readonly string[];
}

export interface Provision {
  readonly service: string;
  readonly providers: readonly string[];
}

/** JVMS 4.7.25 to 4.7.27. Packages and classes are in internal form. */
export interface ModuleDescriptor {
  readonly name: string;
  readonly open: boolean;
  readonly version: string | undefined;
  readonly requires: readonly Requirement[];
  readonly exports: readonly PackageGrant[];
  readonly opens: readonly PackageGrant[];
  readonly uses: readonly string[];
  readonly provides: readonly Provision[];
  /** The recorded package list. Without one, a JVM takes the packages from the jar's entries. */
  readonly packages: readonly string[] | undefined;
  readonly mainClass: string | undefined;
}
