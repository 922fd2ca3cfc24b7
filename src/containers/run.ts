import { stillWorking } from "../common/activity.js";
import { UnreadableJarError } from "../common/errors.js";
import { type Budget, LimitError, MIB, SpentError } from "../common/limits.js";
import type { Platform } from "../platform/platform.js";
import type { ZipArchive } from "../zip/archive.js";
import { openZip, SMALL_ALLOWANCE } from "../zip/open.js";
import type { ByteSource } from "../zip/source.js";
import type { NestedArchives } from "./nested-archives.js";
import type { Place } from "./place.js";
import { Room } from "./room.js";

/** A bomb can be made of many tiny things, so each counts as so many steps of work. */
export const Cost = {
  ARCHIVE: 32 * 1024,
  ENTRY: 512,
  CHUNK: 4096,
  CODED_BYTE: 8,
  PATH_CHARACTER: 16,
} as const;
const WORK_ALLOWANCE = 64 * MIB;

/** Whether an error says that one archive is unreadable in itself, whatever the limits. */
export function isDamage(error: unknown): error is UnreadableJarError {
  return error instanceof UnreadableJarError && !(error instanceof LimitError);
}

export interface FoundJar {
  readonly zip: ZipArchive;
  readonly place: Place;
  /** Whoever reads the jar shows its resources to this, so that they are inflated only once. */
  readonly nested: NestedArchives;
}

/** Gets what a search finds, in the order of the input. */
export interface Consumer {
  /** The jar can be read only until the promise settles. An `UnreadableJarError` counts as a fault of the jar. */
  takeJar(jar: FoundJar): Promise<void>;
  /** Gets each zip that is not named like a jar first, and says whether it has taken all that is in it. */
  takeZip?(zip: ZipArchive, place: Place): Promise<boolean>;
  takeFault(place: Place, error: UnreadableJarError): void;
}

/** Searches a stream of any format. `size` is its length, where that is known. */
export type SearchStream = (
  chunks: AsyncIterable<Uint8Array>,
  size: number | undefined,
  place: Place,
  run: Run,
) => Promise<void>;

/** The search of one input for jars: where they go, and what the search has used up. */
export class Run extends Room {
  private inflatedFromZips = 0;

  /** `searchStream` and `temporaryFile` are handed in, because files need Node, and the formats other than zip at least its `Buffer`. */
  constructor(
    budget: Budget,
    readonly searchStream: SearchStream,
    temporaryFile: Platform["temporaryFile"],
    private readonly consumer: Consumer,
  ) {
    super(budget, temporaryFile);
  }

  /** Whether the consumer takes a zip as a whole, so that it is not to be searched. */
  async offerZip(zip: ZipArchive, place: Place): Promise<boolean> {
    return (await this.consumer.takeZip?.(zip, place)) ?? false;
  }

  async yieldJar(jar: FoundJar): Promise<void> {
    await this.consumer.takeJar(jar);
    this.chargeForResult(jar.place);
  }

  /** Tells why a nested archive is unreadable or refused, so that the outer one can go on. Other errors go on up. */
  yieldFault(place: Place, error: unknown): void {
    if (!(error instanceof UnreadableJarError)) throw error;
    if (error instanceof SpentError && !this.budget.renewOnce()) throw error;
    this.consumer.takeFault(place, error);
    this.chargeForResult(place);
  }

  /** Counts work that inflates little or nothing. */
  charge(cost: number): void {
    stillWorking();
    this.budget.countWork(cost, WORK_ALLOWANCE);
  }

  /** To be called before each archive or compressed stream is opened. */
  enter({ depth }: Place): void {
    const { limits } = this.budget;
    if (depth > limits.maxDepth)
      throw new LimitError(`its archives are nested ${depth} deep`, "maxDepth", limits);
    if (depth > 0) this.charge(Cost.ARCHIVE);
  }

  /** One zip of an input may inflate as far as it could alone. Many such zips are a bomb, so later ones get less. */
  async withZip(source: ByteSource, place: Place, use: (zip: ZipArchive) => Promise<void>): Promise<void> {
    const { budget } = this;
    this.enter(place);
    const followsLarge = budget.isPastRatio(this.inflatedFromZips, SMALL_ALLOWANCE);
    const { openEntries } = budget;
    try {
      const zip = openZip(source, budget, followsLarge ? SMALL_ALLOWANCE : undefined);
      for (const { size } of zip.files) this.inflatedFromZips += size;
      if (place.depth > 0) this.charge(zip.files.length * Cost.ENTRY);
      await use(zip);
    } finally {
      budget.openEntries = openEntries;
    }
  }

  private chargeForResult({ path }: Place): void {
    this.charge(Cost.ARCHIVE + path.length * Cost.PATH_CHARACTER);
  }
}
