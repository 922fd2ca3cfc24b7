import { cached } from "../collections.js";
import { CRLF } from "../model/manifest.js";
import { standardHashName } from "./algorithms.js";
import type { Content, Cryptography } from "../model/cryptography.js";
import { sameBase64 } from "./encoding.js";

interface Algorithm {
  /** As the header spells it, which is how a JVM's exception spells it. */
  readonly written: string;
  readonly hash: string;
}

export interface Comparison extends Algorithm {
  /** `undefined` for an algorithm that we lack. */
  readonly matches: boolean | undefined;
}

/** Checks the headers of one kind, such as `SHA-256-Digest` and `SHA-512-Digest`. They are given as lines that end in CRLF. */
export class DigestHeaders {
  private readonly algorithms = new Map<string, Algorithm | undefined>();

  constructor(
    private readonly suffix: "-digest" | "-digest-manifest" | "-digest-manifest-main-attributes",
    private readonly cryptography: Cryptography,
  ) {}

  /** Of a repeated header, a JVM keeps the last. */
  compare(headers: string, content: Content): Comparison[] {
    const comparisons = new Map<string, Comparison>();
    const digests = new Map<string, string | undefined>();
    for (const [algorithm, value] of this.digestsIn(headers)) {
      const digest = cached(digests, algorithm.hash, () => this.cryptography.digest(algorithm.hash, content));
      const matches = digest === undefined ? undefined : sameBase64(value, digest);
      comparisons.set(algorithm.written.toLowerCase(), { ...algorithm, matches });
    }
    return [...comparisons.values()];
  }

  /**
   * A quick test that passes only where the headers are exactly those of a model, each with the content's digest. A large
   * jar repeats the same headers thousands of times.
   */
  matcherLike(model: string): (headers: string, content: Content) => boolean {
    const lines = this.digestsIn(model).map(([{ hash }, , name]) => ({ hash, start: `${name}: ` }));
    return (headers, content) => {
      let expected = "";
      for (let next = 0; next < lines.length; next++) {
        const { hash, start } = lines[next] as (typeof lines)[number];
        const digest = this.cryptography.digest(hash, content);
        if (digest === undefined) return false;
        expected += `${start}${digest}${CRLF}`;
      }
      return headers === expected;
    };
  }

  hashesIn(headers: string): string[] {
    return this.digestsIn(headers).map(([{ hash }]) => hash);
  }

  private digestsIn(headers: string): [algorithm: Algorithm, value: string, header: string][] {
    return headers.split(CRLF).flatMap((line) => {
      const colon = line.indexOf(":");
      const header = line.slice(0, Math.max(colon, 0));
      const algorithm = cached(this.algorithms, header, () => this.algorithmOf(header));
      return algorithm === undefined ? [] : [[algorithm, line.slice(colon + ": ".length), header]];
    });
  }

  private algorithmOf(header: string): Algorithm | undefined {
    const written = header.slice(0, -this.suffix.length);
    return header.toLowerCase().endsWith(this.suffix)
      ? { written, hash: standardHashName(written) }
      : undefined;
  }
}
