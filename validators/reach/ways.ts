import { cached } from "../collections.js";
import type { JavaSet } from "./java-sets.js";
import { type Code, ListedSite, type Node, PlainWay, type Way, type WayStore } from "./nodes.js";

// A way is a row of numbers. The rows to one node are chained, and so are those from one node, each to the one before it.
const FROM = 0;
const TO = 1;
const JAVAS = 2;
const DETAIL = 3;
const EARLIER_INTO = 4;
const EARLIER_OUT = 5;
const ROW = 6;
const CHUNK_BITS = 13;
const IN_CHUNK = (1 << CHUNK_BITS) - 1;

// The lowest bits of a detail say what the others are: the number of a receiver or 0, a place in a listing, or one in `others`.
const PLAIN = 0;
const SITE = 1;
const OTHER = 2;

/** The ways of a graph, in flat arrays. An application has a million, and a search asks for the objects of only a few. */
export class Ways implements WayStore {
  /** It grows with each way, so that an answer about the graph can tell that it is outdated. */
  size = 0;
  /** By number. No node has the number 0, and no way has. */
  private readonly nodes: (Node | undefined)[] = [undefined];
  /** For each node, the last way to it and the last one from it. */
  private last = new Int32Array(1 << 10);
  private readonly chunks: Int32Array[] = [];
  private readonly others: Way[] = [];
  private readonly made = new Map<number, { readonly ways: Way[]; last: number }>();

  constructor(
    /** It is called now and then as the graph grows. */
    private readonly watchHeap: () => void,
  ) {}

  numberOf(node: Node | undefined): number {
    if (node === undefined) return 0;
    if (node.number !== 0) return node.number;
    node.store = this;
    node.number = this.nodes.push(node) - 1;
    if (2 * node.number >= this.last.length) {
      const last = new Int32Array(2 * this.last.length);
      last.set(this.last);
      this.last = last;
    }
    return node.number;
  }

  nodeAt(number: number): Node | undefined {
    return this.nodes[number];
  }

  add(number: number, way: Way): void {
    if (way instanceof PlainWay)
      this.addRow(this.numberOf(way.from), number, way.javas, (this.numberOf(way.receiver) << 2) | PLAIN);
    else if (way instanceof ListedSite) this.addSite(way.from, way.place, way.javas, number);
    else {
      // One way often leads to all methods of a class.
      const count = this.others.at(-1) === way ? this.others.length : this.others.push(way);
      this.addRow(this.numberOf(way.from), number, way.javas, ((count - 1) << 2) | OTHER);
    }
  }

  /** Stands for a `ListedSite`. */
  addSite(from: Code, place: number, javas: JavaSet, to: number): void {
    this.addRow(this.numberOf(from), to, javas, (place << 2) | SITE);
  }

  into(node: number): readonly Way[] {
    const made = cached(this.made, node, () => ({ ways: [], last: 0 }));
    const last = this.last[2 * node] as number;
    if (last === made.last) return made.ways;
    for (const row of this.chain(last, EARLIER_INTO, made.last)) made.ways.push(this.wayAt(row));
    made.last = last;
    return made.ways;
  }

  outOf(node: number): readonly Node[] {
    const rows = this.chain(this.last[2 * node + 1] as number, EARLIER_OUT, 0);
    return rows.map((row) => this.nodes[this.word(row, TO)] as Node);
  }

  private addRow(from: number, to: number, javas: JavaSet, detail: number): void {
    const { last } = this;
    const row = ++this.size;
    const chunk = (this.chunks[row >> CHUNK_BITS] ??= new Int32Array(ROW << CHUNK_BITS));
    const at = ROW * (row & IN_CHUNK);
    chunk[at + FROM] = from;
    chunk[at + TO] = to;
    chunk[at + JAVAS] = javas;
    chunk[at + DETAIL] = detail;
    chunk[at + EARLIER_INTO] = last[2 * to] as number;
    chunk[at + EARLIER_OUT] = last[2 * from + 1] as number;
    last[2 * to] = last[2 * from + 1] = row;
    if (row % 64 === 0) this.watchHeap();
  }

  private word(row: number, which: number): number {
    return (this.chunks[row >> CHUNK_BITS] as Int32Array)[ROW * (row & IN_CHUNK) + which] as number;
  }

  /** The rows after `known` up to `last`, in the order in which they were added. */
  private chain(last: number, link: number, known: number): number[] {
    const rows: number[] = [];
    for (let row = last; row !== known; row = this.word(row, link)) rows.push(row);
    return rows.reverse();
  }

  private wayAt(row: number): Way {
    const from = this.nodes[this.word(row, FROM)];
    const javas = this.word(row, JAVAS);
    const detail = this.word(row, DETAIL);
    if (row % 64 === 0) this.watchHeap();
    if ((detail & 3) === OTHER) return this.others[detail >> 2] as Way;
    return (detail & 3) === SITE
      ? new ListedSite(from as Code, detail >> 2, javas)
      : new PlainWay(from as Node, javas, this.nodes[detail >> 2]);
  }
}
