import { groupBy } from "../collections.js";
import { linesOf, type Manifest } from "../model/manifest.js";
import type { ManifestSection } from "../model/section-reader.js";
import { isDisabledHash } from "./algorithms.js";
import type { Cryptography } from "../model/cryptography.js";
import { type Comparison, DigestHeaders } from "./digests.js";
import { concat } from "../bytes.js";

const CR = 0x0d;
const LF = 0x0a;

export type ManifestChange =
  | { readonly kind: "main" }
  | { readonly kind: "removed"; readonly name: string }
  | { readonly kind: "section"; readonly name: string; readonly algorithm: string };

interface Coverage {
  /** The names of the manifest sections that the signature file vouches for, or might by an unknown algorithm. */
  readonly names: Pick<ReadonlySet<string>, "has">;
  readonly changes: readonly ManifestChange[];
  /** An algorithm that we lack, if it left something unchecked. */
  readonly unknown: string | undefined;
  /** The algorithm, if the whole manifest is digested only by those that current JVMs disable. */
  readonly disabled: string | undefined;
}

/** A jar's manifest, to be held against signature files (JAR specification, "Signature Validation"). */
export class SignedManifest {
  /** See `Manifest.headersByName`. */
  readonly headers: ReadonlyMap<string, string>;
  readonly sectionDigests: DigestHeaders;

  constructor(
    private readonly manifest: Manifest,
    private readonly cryptography: Cryptography,
  ) {
    this.headers = manifest.headersByName();
    this.sectionDigests = new DigestHeaders("-digest", cryptography);
  }

  coverageBy(file: Manifest, timestamp: string | undefined): Coverage {
    const { bytes, main } = this.manifest;
    const isEnabled = ({ hash }: Comparison): boolean => !isDisabledHash(hash, timestamp);
    const mainHeaders = linesOf(file.main.headers);
    const whole = new DigestHeaders("-digest-manifest", this.cryptography).compare(mainHeaders, bytes);
    const disabled = whole.some(isEnabled) ? undefined : whole[0]?.hash;
    // A JVM skips a disabled digest beside an enabled one.
    const relevant = (all: Comparison[]): Comparison[] => (all.some(isEnabled) ? all.filter(isEnabled) : all);

    if (relevant(whole).some(({ matches }) => matches)) {
      const names = file.hasSectionNames([...this.headers.keys()]) ? this.headers : file.headersByName();
      return { names, changes: [], unknown: undefined, disabled };
    }

    const sectionsByName = groupBy(this.manifest.sections, ({ headers }) => headers[0]?.[1] ?? "");
    const names = new Set<string>();
    const changes: ManifestChange[] = [];
    const mainDigests = new DigestHeaders("-digest-manifest-main-attributes", this.cryptography);
    const ofMain = relevant(mainDigests.compare(mainHeaders, bytes.subarray(0, main.end)));
    if (ofMain.some(({ matches }) => matches === false)) changes.push({ kind: "main" });
    let unknown = unknownIn(ofMain);
    for (const [name, digests] of file.headersByName()) {
      const sections = sectionsByName.get(name);
      const comparisons = sections === undefined ? [] : relevant(this.compareSections(digests, sections));
      const wrong = comparisons.find(({ matches }) => matches === false);
      if (sections === undefined) changes.push({ kind: "removed", name });
      else if (wrong !== undefined) changes.push({ kind: "section", name, algorithm: wrong.written });
      else if (comparisons.length > 0) names.add(name);
      unknown ??= unknownIn(comparisons);
    }
    return { names, changes, unknown, disabled };
  }

  /** Early signers left out the blank line that ends a section, and a JVM still accepts that. */
  private compareSections(digests: string, sections: readonly ManifestSection[]): Comparison[] {
    const parts = sections.map(({ start, end }) => this.manifest.bytes.subarray(start, end));
    const whole = this.sectionDigests.compare(digests, concat(parts));
    if (whole.every(({ matches }) => matches !== false)) return whole;
    const trimmed = this.sectionDigests.compare(digests, concat(parts.map(withoutLastLineEnd)));
    return whole.map((comparison, index) =>
      comparison.matches ? comparison : (trimmed[index] ?? comparison),
    );
  }
}

/** The name of the first digest algorithm, if we know none of those that were compared. */
export function unknownIn(comparisons: readonly Comparison[]): string | undefined {
  return comparisons.every(({ matches }) => matches === undefined) ? comparisons[0]?.written : undefined;
}

function withoutLastLineEnd(bytes: Uint8Array): Uint8Array {
  return bytes.subarray(0, bytes.at(-2) === CR && bytes.at(-1) === LF ? -2 : -1);
}
