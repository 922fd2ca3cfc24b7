/** A cell holds the three keys and the value, which is 0 while the cell is free. */
const CELL = 4;
const FIRST_CELLS = 256;

/**
 * A map from three 32-bit integers to one that is not 0, in one flat array. A `Map` would need a string or an object for each key,
 * and would miss the processor's cache several times where this does once.
 */
export class TripleMap {
  private cells = new Int32Array(CELL * FIRST_CELLS);
  private size = 0;

  /** It is 0 for keys that have no value. */
  get(first: number, second: number, third: number): number {
    return this.cells[this.cellFor(first, second, third) + 3] as number;
  }

  set(first: number, second: number, third: number, value: number): void {
    const { cells } = this;
    const cell = this.cellFor(first, second, third);
    const isNew = cells[cell + 3] === 0;
    cells[cell] = first;
    cells[cell + 1] = second;
    cells[cell + 2] = third;
    cells[cell + 3] = value;
    if (isNew && 3 * CELL * ++this.size > 2 * cells.length) this.enlarge();
  }

  private cellFor(first: number, second: number, third: number): number {
    const { cells } = this;
    const mask = cells.length - CELL;
    const hash = Math.imul(first ^ Math.imul(third, 0x2c1b3c6d), 0x297a2d39);
    let cell = ((hash ^ (hash >>> 15)) << 2) & mask;
    while (
      cells[cell + 3] !== 0 &&
      (cells[cell] !== first || cells[cell + 1] !== second || cells[cell + 2] !== third)
    )
      cell = (cell + CELL) & mask;
    return cell;
  }

  private enlarge(): void {
    const old = this.cells;
    this.cells = new Int32Array((old.length < 1 << 20 ? 4 : 2) * old.length);
    this.size = 0;
    for (let at = 0; at < old.length; at += CELL)
      if (old[at + 3] !== 0)
        this.set(old[at] as number, old[at + 1] as number, old[at + 2] as number, old[at + 3] as number);
  }
}
