import { isManifestName, JarModel } from "../../validators/model/jar.js";
import { grouped } from "../../validators/wording.js";
import { type Budget, GIB, LimitError, type Limits, MIB } from "../limits.js";
import { nodePlatform } from "../platform/index.js";
import { ZipArchive } from "../zip/archive.js";
import type { ZipEntry } from "../zip/entry.js";
import type { ByteSource } from "../zip/source.js";

/** Honest jars hold resources of 2 GB that are nearly all zeros, so the ratio counts only above that. */
const RATIO_GRACE = 3 * GIB;
/** No honest jar has entries that share their bytes, and a zip inside another archive can be a layer of a bomb. */
const SUSPECT_RATIO_GRACE = 64 * MIB;

/** Text files that rules read whole. */
const METADATA = /^META-INF\/(services\/|[^/]*\.(SF|RSA|DSA|EC)$)/i;

export interface OpenedJar {
  readonly zip: ZipArchive;
  /** Built on first use, so that inflation can start before it. */
  readonly jar: JarModel;
}

/**
 * Reads the directory and the manifest. Limits are applied to the declared sizes, before anything is
 * inflated; no entry is ever inflated past what it declares.
 */
export function openSource(source: ByteSource, budget: Budget, nested = false): OpenedJar {
  const zip = new ZipArchive(source, budget.limits);
  let stored = 0;
  let work = 0;
  for (const entry of zip.files) {
    checkSize(entry, budget.limits);
    stored += Math.min(entry.compressedSize, source.size);
    work += Math.max(entry.size, Math.min(entry.compressedSize, source.size));
  }
  const overlaps = stored > source.size;
  budget.spend(
    work,
    overlaps || nested ? SUSPECT_RATIO_GRACE : RATIO_GRACE,
    overlaps ? "its entries overlap, and it" : "it",
  );
  let jar: JarModel | undefined;
  return {
    zip,
    get jar() {
      return (jar ??= new JarModel(zip, nodePlatform(budget)));
    },
  };
}

function checkSize({ name, size }: ZipEntry, limits: Limits): void {
  const over = (limit: "maxClassSize" | "maxManifestSize"): LimitError =>
    new LimitError(`${name} has ${grouped(size)} bytes`, limit, limits);
  if (size > limits.maxClassSize && name.endsWith(".class")) throw over("maxClassSize");
  if (size > limits.maxManifestSize && (isManifestName(name) || METADATA.test(name)))
    throw over("maxManifestSize");
}
