import { grouped } from "../../validators/wording.js";
import { type OpenedJar, openSource } from "../check/open.js";
import type { ValidateOptions } from "../check/validate.js";
import { UnreadableJarError } from "../errors.js";
import { type Budget, LimitError, MIB } from "../limits.js";
import type { Outcome } from "../reports/report.js";
import type { ByteSource } from "../zip/source.js";
import type { Place } from "./place.js";

/** A bomb can be made of many tiny things, so each counts as the bytes that take about as long to inflate. */
export const Cost = {
  ARCHIVE: 32 * 1024,
  ENTRY: 512,
  CHUNK: 4096,
  CODED_BYTE: 8,
  PATH_CHARACTER: 16,
} as const;
const COST_GRACE = 64 * MIB;

/** Whether an error says that one archive is unreadable. A limit, in contrast, ends the whole input. */
export function isDamage(error: unknown): error is UnreadableJarError {
  return error instanceof UnreadableJarError && !(error instanceof LimitError);
}

/** The check of one input: what it has found, and what it has used up. */
export class Run {
  private readonly outcomes: Outcome[] = [];
  private buffered = 0;
  private zipped = 0;

  constructor(
    readonly budget: Budget,
    private readonly options: ValidateOptions,
  ) {}

  /** Runs `check` on the input. What it found before a fault is kept. */
  async collect(path: string, check: (place: Place) => Promise<void>): Promise<Outcome[]> {
    try {
      await check({ path, depth: 0, inJar: false });
      if (this.outcomes.length === 0) throw new UnreadableJarError("the archive holds no jar");
    } catch (error) {
      if (!(error instanceof UnreadableJarError)) throw error;
      this.outcomes.push({ path, reason: error.message });
    }
    return this.outcomes;
  }

  report(outcome: Outcome): void {
    this.outcomes.push(outcome);
    this.charge(Cost.ARCHIVE + outcome.path.length * Cost.PATH_CHARACTER);
  }

  /** Records why a nested archive is unreadable, so that the outer one can go on. Other errors go on up. */
  reportFault({ path }: Place, error: unknown): void {
    if (!isDamage(error)) throw error;
    this.report({ path, reason: error.message });
  }

  /** What the author meant to ship is said of the product, and not of the libraries in it. */
  optionsFor({ inJar }: Place): ValidateOptions {
    return inJar ? { minJava: this.options.minJava, layers: this.options.layers } : this.options;
  }

  /** Counts work that inflates little or nothing. */
  charge(cost: number): void {
    this.budget.spend(cost, COST_GRACE);
  }

  /** To be called before each archive or compressed stream is opened. */
  enter({ depth }: Place): void {
    const { limits } = this.budget;
    if (depth > limits.maxDepth)
      throw new LimitError(`its archives are nested ${depth} deep`, "maxDepth", limits);
    if (depth > 0) this.charge(Cost.ARCHIVE);
  }

  /** One zip of an input may inflate as far as it could alone. Those that follow it are suspects. */
  openZip(source: ByteSource, place: Place): OpenedJar {
    this.enter(place);
    const opened = openSource(source, this.budget, this.budget.isPastRatio(this.zipped, COST_GRACE));
    const { files } = opened.zip;
    for (const { size } of files) this.zipped += size;
    if (place.depth > 0) this.charge(files.length * Cost.ENTRY);
    return opened;
  }

  /** Refuses to hold `bytes` more in memory if they do not fit. */
  checkRoom(bytes: number, { path, depth }: Place): void {
    const { limits } = this.budget;
    const total = this.buffered + bytes;
    if (total <= limits.maxBuffered) return;
    const what = `${depth === 0 ? "it" : path} needs at least ${grouped(total)} bytes of memory`;
    throw new LimitError(what, "maxBuffered", limits);
  }

  async holding(bytes: number, use: () => Promise<void>): Promise<void> {
    this.buffered += bytes;
    try {
      await use();
    } finally {
      this.buffered -= bytes;
    }
  }
}
