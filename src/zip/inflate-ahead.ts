import { zlib } from "#zlib";
import { stillWorking } from "../common/activity.js";
import { MIB } from "../common/limits.js";
import type { ZipArchive } from "./archive.js";
import type { ZipEntry } from "./entry.js";
import { BATCHES_IN_FLIGHT, deliver, type Inflated, inflateTogether, Spares } from "./inflate-together.js";
import { stretches } from "./stretches.js";

export const MOST_BYTES_AHEAD = 144 * MIB;

/**
 * Inflates the wanted entries of these zips in bulk and on other threads, and keeps their contents. An entry that is inflated on
 * demand costs three times as much. That is left to happen where they are too many to keep, since few of those are then needed.
 */
export async function inflateAhead(
  zips: readonly ZipArchive[],
  isWanted: (entry: ZipEntry) => boolean,
): Promise<void> {
  if (zlib.gunzipExactly === undefined) return;
  const wanted = zips.map((zip) => zip.inFileOrder().filter((entry) => entry.isSmall() && isWanted(entry)));
  if (wanted.flat().reduce((sum, { size }) => sum + size, 0) > MOST_BYTES_AHEAD) return;
  const spares = new Spares();
  const pending: Promise<void>[] = [];
  for (const entries of wanted) {
    for (const stretch of stretches(entries.filter(({ isAtHand }) => !isAtHand))) {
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
