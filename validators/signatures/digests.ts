import type { ManifestSection } from "../model/manifest.js";
import { standardHashName } from "./algorithms.js";
import { cached } from "../collections.js";
import type { Content, Cryptography } from "./cryptography.js";
import { sameBase64 } from "./encoding.js";

export interface Comparison {
  /** As the header spells it, which is how a JVM's exception spells it. */
  readonly written: string;
  readonly hash: string;
  /** `undefined` for an algorithm that we lack. */
  readonly matches: boolean | undefined;
}

/** Checks the headers of one kind, such as `SHA-256-Digest` and `SHA-512-Digest`. */
export class DigestHeaders {
  /** A large jar repeats one header name thousands of times. */
  private readonly algorithms = new Map<string, Omit<Comparison, "matches"> | undefined>();

  constructor(
    private readonly suffix: "-digest" | "-digest-manifest" | "-digest-manifest-main-attributes",
    private readonly cryptography: Cryptography,
  ) {}

  /** The sections have one name. A JVM merges them, and of a repeated header keeps the last. */
  compare(sections: readonly ManifestSection[], content: Content): Comparison[] {
    const comparisons: Comparison[] = [];
    for (const { headers } of sections) {
      for (const [name, value] of headers) {
        const algorithm = this.algorithmOf(name);
        if (algorithm === undefined) continue;
        const { written, hash } = algorithm;
        const digest = this.cryptography.digest(hash, content);
        const repeated = comparisons.findIndex(
          (other) => other.written.toLowerCase() === written.toLowerCase(),
        );
        const matches = digest === undefined ? undefined : sameBase64(value, digest);
        comparisons[repeated < 0 ? comparisons.length : repeated] = { written, hash, matches };
      }
    }
    return comparisons;
  }

  areIn(sections: readonly ManifestSection[]): boolean {
    return sections.some(({ headers }) => headers.some(([name]) => this.algorithmOf(name) !== undefined));
  }

  private algorithmOf(header: string): Omit<Comparison, "matches"> | undefined {
    return cached(this.algorithms, header, () => {
      const written = header.slice(0, -this.suffix.length);
      return header.toLowerCase().endsWith(this.suffix)
        ? { written, hash: standardHashName(written) }
        : undefined;
    });
  }
}
