import { zlib } from "#zlib";
import { stillWorking } from "../common/activity.js";
import { MIB } from "../common/limits.js";
import type { ZipArchive } from "./archive.js";
import type { ZipEntry } from "./entry.js";
import { BATCHES_IN_FLIGHT, deliver, type Inflated, inflateTogether, Spares } from "./inflate-together.js";
import { stretches } from "./stretches.js";

const MOST_BYTES = 144 * MIB;

/**
 * Inflates the wanted entries of these zips in bulk and on other threads, and keeps their contents, up to a bound. An entry that
 * is inflated on demand costs three times as much. So is each that lies past the bound, or in a batch with a damaged one.
 */
export async function inflateAhead(
  zips: readonly ZipArchive[],
  isWanted: (entry: ZipEntry) => boolean,
): Promise<void> {
  if (zlib.gunzipExactly === undefined) return;
  const spares = new Spares();
  const pending: Promise<void>[] = [];
  let room = MOST_BYTES;
  const fits = (entry: ZipEntry): boolean =>
    entry.isSmall() && !entry.isAtHand && isWanted(entry) && (room -= entry.size) >= 0;
  for (const zip of zips) {
    for (const stretch of stretches(zip.inFileOrder().filter(fits))) {
      if (pending.push(inflateTogether(stretch, spares).then(keep)) > BATCHES_IN_FLIGHT)
        await pending.shift();
      stillWorking();
    }
  }
  await Promise.all(pending);
}

function keep(inflated: Inflated): void {
  deliver(inflated.sound, inflated, (entry, content) => entry.settle(undefined, content));
}
