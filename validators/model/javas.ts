import type { Finding, JavaRange } from "../finding.js";
import type { Span } from "./releases.js";

/** The Javas that the author has promised. Without a bound, all Javas on that side count. */
export interface Promised {
  readonly minJava?: number;
  readonly maxJava?: number;
}

/** Java 9 and 10 were each supported for half a year, and hardly anyone still runs them. */
const SHORT_LIVED: Span = { from: 9, until: 11 };

export function promisedSpan({ minJava = 0, maxJava = Infinity }: Promised): Span {
  return { from: minJava, until: maxJava + 1 };
}

/** The parts of `spans` that lie within `bounds`. */
export function within(spans: readonly Span[], bounds: Span): Span[] {
  return spans
    .map(({ from, until }) => ({ from: Math.max(from, bounds.from), until: Math.min(until, bounds.until) }))
    .filter(({ from, until }) => from < until);
}

/** The parts of `bounds` that lie in none of `spans`. */
export function outside(spans: readonly Span[], bounds: Span): Span[] {
  return spans.reduce(
    (left, { from, until }) => [
      ...within(left, { from: 0, until: from }),
      ...within(left, { from: until, until: Infinity }),
    ],
    [bounds],
  );
}

/** Whether a fault on these Javas hits only Java 9 and 10 among the promised ones, and the author has named neither. */
export function isOnlyShortLived(spans: readonly Span[], promised: Promised): boolean {
  const isShortLived = ({ from, until }: Span): boolean =>
    from >= SHORT_LIVED.from && until <= SHORT_LIVED.until;
  const named = [promised.minJava, promised.maxJava].some((java = 0) =>
    isShortLived({ from: java, until: java + 1 }),
  );
  const counted = within(spans, promisedSpan(promised));
  return !named && counted.length > 0 && counted.every(isShortLived);
}

/**
 * Whether the author has named a Java with a fault that the JDK's own change brings: `maxJava` reaches it, or `minJava`
 * starts there. Until then such a fault is a warning.
 */
export function namesJavaIn(spans: readonly Span[], { minJava = 0, maxJava = minJava }: Promised): boolean {
  return within(spans, { from: minJava, until: maxJava + 1 }).length > 0;
}

/** The weight of a fault that is sure to show on some Javas, and that counts as an error only if one of those is named. */
export function errorOnceNamed(isNamed: boolean): Pick<Finding, "severity" | "errorIfNamed"> {
  return isNamed ? { severity: "error" } : { severity: "warning", errorIfNamed: true };
}

export function toSpans(ranges: readonly JavaRange[]): Span[] {
  return ranges.map(({ from, to = Infinity }) => ({ from, until: to + 1 }));
}

export function toRanges(spans: readonly Span[]): JavaRange[] {
  return spans.map(({ from, until }) => (until === Infinity ? { from } : { from, to: until - 1 }));
}
