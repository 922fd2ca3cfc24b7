// A band can name a coding of its own, change it along the way, or number its frequent values (JSR 200, 6.5 to 6.7).
import {
  CANONICAL,
  coding,
  type Coding,
  SPECIFIER,
  specifierOf,
  TOKEN_LOW_BYTES,
  tokenCoding,
  toWhole,
} from "../format/codings.js";
import { damaged } from "../format/faults.js";
import type { Cursor } from "./cursor.js";
import { SIZE, type Meter } from "./meter.js";

interface Population {
  readonly favoured: Runs<Coding>;
  /** The coding of the tokens, or the number of low bytes from which it follows. */
  readonly tokens: Runs<Coding> | number;
  readonly others: Runs<Coding>;
}

/** Each method decodes its count of values. The count of the last is infinite, as it decodes all that are left. */
type Runs<Method> = readonly { readonly count: number; readonly method: Method }[];

export class BandDecoder {
  /** `specifiers` holds all bytes of the coding specifiers but the first of each band. */
  constructor(
    private readonly data: Cursor,
    private readonly specifiers: Cursor,
    private readonly meter: Meter,
  ) {}

  decode(primary: Coding, count: number): Int32Array | Uint8Array {
    if (primary.length === 1 || count === 0) return this.data.bytes(count);
    // Every value takes a byte, so a false count ends here.
    this.data.require(count);
    this.meter.hold(count * Int32Array.BYTES_PER_ELEMENT);
    const start = this.data.at;
    const specifier = specifierOf(this.data.number(primary), primary);
    if (specifier === undefined) this.data.at = start;
    const runs = this.parseRuns(specifier ?? SPECIFIER.primary, (first) =>
      first >= SPECIFIER.population ? this.parsePopulation(first, primary) : this.parseCoding(first, primary),
    );
    return this.readRuns(runs, new Int32Array(count));
  }

  private parseRuns<Method>(first: number, parse: (first: number) => Method): Runs<Method> {
    const runs = [];
    while (first >= SPECIFIER.run && first < SPECIFIER.population) {
      this.meter.hold(SIZE.record);
      const bits = first - SPECIFIER.run;
      const count = ((bits & 4 ? this.specifiers.byte() : 3) + 1) * 16 ** (bits & 3);
      runs.push({ count, method: parse(this.nextSpecifier(bits >> 3 === 1)) });
      first = this.nextSpecifier(bits >> 3 === 2);
    }
    runs.push({ count: Infinity, method: parse(first) });
    return runs;
  }

  private nextSpecifier(isPrimary: boolean): number {
    return isPrimary ? SPECIFIER.primary : this.specifiers.byte();
  }

  private parseCoding(first: number, primary: Coding): Coding {
    if (first === SPECIFIER.primary) return primary;
    if (first !== SPECIFIER.arbitrary) return CANONICAL[first - 1] ?? badCoding();
    const bits = this.specifiers.byte();
    const [length, radix, signBits] = [(bits >> 3) + 1, this.specifiers.byte() + 1, (bits >> 1) & 3];
    if (length > 5 || signBits > 2 || length === (radix === 256 ? 5 : 1)) badCoding();
    return coding(length, radix, signBits, bits & 1);
  }

  private parsePopulation(first: number, primary: Coding): Population {
    if (first >= SPECIFIER.end) badCoding();
    this.meter.hold(4 * SIZE.record);
    const bits = first - SPECIFIER.population;
    const parse = (isPrimary: boolean): Runs<Coding> =>
      this.parseRuns(this.nextSpecifier(isPrimary), (next) => this.parseCoding(next, primary));
    return {
      favoured: parse((bits & 1) !== 0),
      tokens: TOKEN_LOW_BYTES[(bits >> 2) - 1] ?? parse(false),
      others: parse((bits & 2) !== 0),
    };
  }

  private readRuns(runs: Runs<Coding | Population>, values: Int32Array): Int32Array {
    let at = 0;
    for (const { count, method } of runs) {
      if (count !== Infinity && at + count >= values.length) throw damaged("a run is longer than its band");
      const end = Math.min(at + count, values.length);
      if ("tokens" in method) this.readPopulation(method, values.subarray(at, end));
      else for (let value = 0; at < end; at++) values[at] = value = this.data.value(method, value);
      at = end;
    }
    return values;
  }

  private readPopulation({ favoured, tokens, others }: Population, values: Int32Array): void {
    const table = this.readFavoured(favoured, values.length);
    if (typeof tokens === "number")
      tokens = [{ count: Infinity, method: tokenCoding(table.length, tokens) ?? badCoding() }];
    this.readRuns(tokens, values);
    const count = values.reduce((zeros, token) => zeros + Number(token === 0), 0);
    this.meter.hold(count * Int32Array.BYTES_PER_ELEMENT);
    const rest = this.readRuns(others, new Int32Array(count));
    for (let at = 0, next = 0; at < values.length; at++) {
      const token = values[at] ?? 0;
      const value = token === 0 ? rest[next++] : table[token - 1];
      if (value === undefined) throw damaged("a token stands for no favoured value");
      values[at] = value;
    }
  }

  /** The table ends by repeating its last value, or the one that is closest to zero. */
  private readFavoured(runs: Runs<Coding>, most: number): number[] {
    const table: number[] = [];
    let central: number | undefined;
    for (const { count, method } of runs) {
      for (let read = 0, value = 0; read < count && table.length <= most; read++) {
        value = this.data.value(method, value);
        if (value === central || value === table.at(-1)) return table;
        if (central === undefined || toWhole(value, 1) < toWhole(central, 1)) central = value;
        this.meter.hold(2 * SIZE.item);
        table.push(value);
      }
    }
    throw damaged("a band has more favoured values than values");
  }
}

function badCoding(): never {
  throw damaged("a band names a coding that does not exist");
}
