import { type Asn1, Asn1Tag, CONSTRUCTED } from "./asn1.js";

/** A certificate has about a hundred values, and a block may carry long chains and revocation lists. */
const MOST_VALUES = 200_000;
const DEEPEST = 100;
const LONGEST_OID = 128;
const INDEFINITE = 0x80;

const NO_BYTES = new Uint8Array();
const NO_CHILDREN: readonly Asn1[] = [];

/** The first value in the bytes; `undefined` when they are not BER (X.690 8.1). Contents are not looked into. */
export function decodeBer(bytes: Uint8Array): Asn1 | undefined {
  return new BerReader(bytes).value(bytes.length, 0);
}

class BerReader {
  private at = 0;
  private values = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Reads the next value, which must not reach past `limit`. */
  value(limit: number, depth: number): Asn1 | undefined {
    if (depth > DEEPEST || ++this.values > MOST_VALUES) return undefined;
    const tag = this.next();
    // A tag number above 30 follows in groups of seven bits.
    if ((tag & 0x1f) === 0x1f) while (this.next() >= 0x80);
    const isIndefinite = this.bytes[this.at] === INDEFINITE;
    const length = this.length();
    const end = isIndefinite ? limit : this.at + length;
    if (this.at > limit || end > limit) return undefined;
    if (tag & CONSTRUCTED) {
      const children = this.children(end, isIndefinite, depth + 1);
      return children && { tag, content: NO_BYTES, children, oid: undefined };
    }
    if (isIndefinite) return undefined;
    const content = this.bytes.subarray(this.at, (this.at = end));
    return { tag, content, children: NO_CHILDREN, oid: tag === Asn1Tag.OID ? dottedOid(content) : undefined };
  }

  /** Reads the values inside a constructed one. With an indefinite length, two zero bytes end them. */
  private children(end: number, isIndefinite: boolean, depth: number): Asn1[] | undefined {
    const children: Asn1[] = [];
    while (isIndefinite || this.at < end) {
      const child = this.value(end, depth);
      if (child === undefined) return undefined;
      if (isIndefinite && child.tag === 0 && child.content.length === 0) break;
      children.push(child);
    }
    return children;
  }

  private length(): number {
    const first = this.next();
    if (first < INDEFINITE) return first;
    let length = 0;
    for (let left = first - INDEFINITE; left > 0; left--) length = length * 256 + this.next();
    return length;
  }

  private next(): number {
    return this.bytes[this.at++] ?? 0;
  }
}

/** X.690 8.19. An object identifier that is too long to be a known one gets no dotted form. */
function dottedOid(content: Uint8Array): string | undefined {
  if (content.length > LONGEST_OID) return undefined;
  const arcs: number[] = [];
  for (let at = 0, arc = 0; at < content.length; at++) {
    arc = arc * 128 + ((content[at] as number) & 0x7f);
    if ((content[at] as number) >= 0x80) continue;
    // The first two arcs share a number.
    const top = Math.min(2, Math.floor(arc / 40));
    if (arcs.length === 0) arcs.push(top, arc - 40 * top);
    else arcs.push(arc);
    arc = 0;
  }
  return arcs.join(".");
}
