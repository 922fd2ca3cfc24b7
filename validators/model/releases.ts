import { listed } from "../wording.js";

/** The release that stands for the base: the last Java that knows no version directories. */
export const BASE_RELEASE = 8;

/** The Java releases from `from` up to, but without, `until`, which may be `Infinity`. */
export interface Span {
  readonly from: number;
  readonly until: number;
}

export const EVERY_RELEASE: Span = { from: BASE_RELEASE, until: Infinity };

/** Adds a span to an ascending list, joining it to the last one when they touch. */
export function extend(spans: Span[], { from, until }: Span): void {
  const last = spans.at(-1);
  if (last !== undefined && last.until >= from) spans[spans.length - 1] = { from: last.from, until };
  else spans.push({ from, until });
}

/** "Java 8", "Java 11 to 16", "Java 8 and 17 and later". */
export function spellSpans(...spans: readonly Span[]): string {
  const parts = spans.map(({ from, until }) => {
    if (until === Infinity) return `${from} and later`;
    return until - from <= 1 ? String(from) : `${from} to ${until - 1}`;
  });
  return `Java ${parts.length === 2 ? parts.join(" and on Java ") : listed(parts)}`;
}

/** Where the entries of a release lie. */
export function layerName(release: number | undefined): string {
  return release === undefined ? "the base" : `META-INF/versions/${release}`;
}
