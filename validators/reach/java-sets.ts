import { extend, type Span } from "../model/releases.js";

/** Some of the Javas that count, with one bit for each. */
export type JavaSet = number;

/** A set must stay a small integer. */
const MOST_BITS = 30;
const LONG_TERM = [8, 11, 17, 21, 25];

/** Gives a bit to each Java that the index knows, and to each later release at which a layer starts. The last bit takes the rest. */
export class JavaSets {
  readonly all: JavaSet;
  /** The first Java of each bit. */
  private readonly starts: readonly number[];

  constructor(
    readonly span: Span,
    newestJdk: number,
    releases: Iterable<number>,
  ) {
    const known = Array.from({ length: newestJdk + 2 }, (_, java) => java);
    const later = [...new Set([...known, ...releases])].filter(
      (java) => span.from < java && java < span.until,
    );
    this.starts = [span.from, ...later.sort((a, b) => a - b)].slice(0, MOST_BITS);
    this.all = (1 << this.starts.length) - 1;
  }

  of({ from, until }: Span): JavaSet {
    if (from <= this.span.from && until >= this.span.until) return this.all;
    return this.where(this.all, (java, end) => java < until && from < end);
  }

  ofAll(spans: readonly Span[]): JavaSet {
    return spans.reduce((set, span) => set | this.of(span), 0);
  }

  /** Those of the set that pass the test, which is given the first Java of a bit and the first after it. */
  where(set: JavaSet, holds: (java: number, until: number) => boolean): JavaSet {
    const { starts } = this;
    let holding = 0;
    for (let bit = 0; set >>> bit !== 0; bit++)
      if ((set >>> bit) & 1 && holds(starts[bit] as number, starts[bit + 1] ?? this.span.until))
        holding |= 1 << bit;
    return holding;
  }

  /**
   * Like `where`, for a test that takes long. It is put to the ends of the set and to the long-term releases. The Javas
   * between two of those are asked only if the two differ, and else are taken to be like them.
   */
  whereSampled(set: JavaSet, holds: (java: number) => boolean): JavaSet {
    const ends = (set & -set) | (set && 1 << (31 - Math.clz32(set)));
    const samples = ends | this.where(set, (java) => LONG_TERM.includes(java));
    const holding = this.where(samples, holds);
    const between = this.where(set & ~samples, (java) => {
      const bit = 1 << this.starts.indexOf(java);
      const [lower, higher] = [samples & (bit - 1), samples & -bit];
      const [before, after] = [1 << (31 - Math.clz32(lower)), higher & -higher].map(
        (one) => (holding & one) !== 0,
      );
      return before === after ? before === true : holds(java);
    });
    return holding | between;
  }

  spans(set: JavaSet): Span[] {
    const spans: Span[] = [];
    this.starts.forEach((from, bit) => {
      if ((set >>> bit) & 1) extend(spans, { from, until: this.starts[bit + 1] ?? this.span.until });
    });
    return spans;
  }
}
