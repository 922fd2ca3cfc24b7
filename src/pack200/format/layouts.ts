// The little language that describes an attribute's bytes, and gives each field a band (JSR 200, 5.5.2 and 5.5.3).
import type { BandSpec, OpenBand } from "./bands.js";
import { BCI5, BRANCH5, BYTE1, type Coding, SIGNED5, UNSIGNED5 } from "./codings.js";
import { damaged } from "./faults.js";

/** One number of an attribute, which takes `size` bytes in the class file. */
export interface Field<Band> {
  readonly band: Band;
  readonly size: number;
  readonly signed: boolean;
}

export type Element<Band> =
  /** A `bci` is a place in the code. The next two are sent relative to it, and a `span` is stored so too. */
  | (Field<Band> & { readonly kind: "integer" | "reference" | "bci" | "laterBci" | "span" })
  | (Field<Band> & { readonly kind: "replication"; readonly body: Body<Band> })
  | (Field<Band> & { readonly kind: "union"; readonly cases: readonly UnionCase<Band>[] })
  | { readonly kind: "call"; readonly callee: number; readonly backward: boolean };

export type Body<Band> = readonly Element<Band>[];

export interface UnionCase<Band> {
  /** The first and last tag of each range. The last case of a union has none, and takes all other tags. */
  readonly ranges: readonly (readonly [number, number])[];
  readonly body: Body<Band>;
}

export interface Layout<Band> {
  /** An attribute starts in the first. */
  readonly callables: readonly Body<Band>[];
  /** The callables that call themselves or that a later one calls, in order. The archive counts such calls. */
  readonly recursive: readonly number[];
  readonly bands: readonly Band[];
}

/** How deep bodies and calls may nest, which keeps the recursion within the stack. */
export const MAX_NESTING = 500;

export function caseOf<Band>(cases: readonly UnionCase<Band>[], tag: number): UnionCase<Band> {
  const last = cases.length - 1;
  for (let at = 0; at < last; at++) {
    const candidate = cases[at] as UnionCase<Band>;
    for (const range of candidate.ranges) if (tag >= range[0] && tag <= range[1]) return candidate;
  }
  return cases[last] as UnionCase<Band>;
}

const SIZES: Readonly<Record<string, number>> = { V: 0, B: 1, H: 2, I: 4 };
const POOLS: Readonly<Record<string, BandSpec["pool"]>> = {
  KI: "Int",
  KJ: "Long",
  KF: "Float",
  KD: "Double",
  KS: "String",
  KQ: "FieldValue",
  KM: "MethodHandle",
  KT: "MethodType",
  KL: "LoadableValue",
  RC: "Class",
  RS: "Signature",
  RD: "Descr",
  RF: "Field",
  RM: "Method",
  RI: "Imethod",
  RY: "InvokeDynamic",
  RB: "BootstrapMethod",
  RN: "AnyMember",
  RU: "Utf8",
  RQ: "All",
};

/** `name` is the attribute's, for the names of its bands. */
export function parseLayout<Band>(text: string, name: string, open: OpenBand<Band>): Layout<Band> {
  return new LayoutParser(text, name, open).layout();
}

class LayoutParser<Band> {
  private at = 0;
  private readonly callables: Body<Band>[] = [];
  private readonly recursive = new Set<number>();
  private readonly bands: Band[] = [];
  private lastCallee = 0;

  constructor(
    private readonly text: string,
    private readonly name: string,
    private readonly open: OpenBand<Band>,
  ) {}

  layout(): Layout<Band> {
    const { text, callables, bands } = this;
    if (text.startsWith("[")) while (this.at < text.length) callables.push(this.bracketed(0));
    else callables.push(this.elements(0));
    this.require(this.at === text.length && this.lastCallee < callables.length);
    return { callables, bands, recursive: [...this.recursive].sort((a, b) => a - b) };
  }

  private bracketed(depth: number): Body<Band> {
    this.require(this.skip("[") && depth < MAX_NESTING);
    const body = this.elements(depth + 1);
    this.require(this.skip("]"));
    return body;
  }

  private elements(depth: number): Body<Band> {
    const body: Element<Band>[] = [];
    while (this.at < this.text.length && this.text[this.at] !== "]") body.push(this.element(depth));
    return body;
  }

  private element(depth: number): Element<Band> {
    if (this.skip("(")) return this.call();
    if (this.skip("N")) return { kind: "replication", ...this.field(), body: this.bracketed(depth) };
    if (this.skip("T")) return { kind: "union", ...this.field(), cases: this.cases(depth) };
    if (this.skip("PO")) return { kind: "laterBci", ...this.field(BRANCH5) };
    if (this.skip("P")) return { kind: "bci", ...this.field(BCI5) };
    if (this.skip("O")) return { kind: "span", ...this.field(BRANCH5) };
    const pool = POOLS[this.text.slice(this.at, this.at + 2)];
    if (pool !== undefined) {
      this.at += 2;
      return { kind: "reference", ...this.field(UNSIGNED5, pool, this.skip("N")) };
    }
    // Flags are sent like any other integer.
    this.skip("F");
    return { kind: "integer", ...this.field() };
  }

  private field(coding?: Coding, pool?: BandSpec["pool"], nullable = false): Field<Band> {
    const signed = this.skip("S");
    const size = SIZES[this.text.charAt(this.at++)];
    this.require(size !== undefined);
    coding ??= signed ? SIGNED5 : size === 1 ? BYTE1 : UNSIGNED5;
    const band = this.open({ coding, pool, nullable }, this.name);
    this.bands.push(band);
    return { band, size, signed };
  }

  private call(): Element<Band> {
    const distance = this.numeral();
    const callee = this.callables.length + distance;
    this.require(this.skip(")") && callee >= 0);
    this.lastCallee = Math.max(this.lastCallee, callee);
    if (distance <= 0) this.recursive.add(callee);
    return { kind: "call", callee, backward: distance <= 0 };
  }

  private cases(depth: number): UnionCase<Band>[] {
    const cases: UnionCase<Band>[] = [];
    while (!this.skip("()")) {
      this.require(this.skip("("));
      const ranges: [number, number][] = [];
      do {
        const first = this.numeral();
        ranges.push([first, this.skip("-") ? this.numeral() : first]);
      } while (this.skip(","));
      this.require(this.skip(")"));
      cases.push({ ranges, body: this.bracketed(depth) });
    }
    return [...cases, { ranges: [], body: this.bracketed(depth) }];
  }

  private numeral(): number {
    const [digits] = /^-?\d+/.exec(this.text.slice(this.at)) ?? [];
    this.require(digits !== undefined);
    this.at += digits.length;
    return Number(digits) | 0;
  }

  private skip(token: string): boolean {
    const found = this.text.startsWith(token, this.at);
    if (found) this.at += token.length;
    return found;
  }

  private require(condition: boolean): asserts condition {
    if (!condition) throw damaged(`the layout of ${this.name} is malformed near character ${this.at}`);
  }
}
