import { compareText } from "../../validators/collections.js";
import type { JarModel } from "../../validators/model/jar.js";
import { Validator, type ValidatorOptions } from "../../validators/validator.js";
import type { JarReport, LayerRow } from "../reports/report.js";
import { type ContentVisitor, verifyEntries } from "../zip/verify.js";
import type { OpenedJar } from "./open.js";

export interface ValidateOptions extends ValidatorOptions {
  readonly layers?: boolean;
}

/** Inflates the jar in bulk, then feeds the Validator. `visit` sees each resource on the way. */
export async function validateJar(
  { zip, jar }: OpenedJar,
  path: string,
  options: ValidateOptions,
  visit?: ContentVisitor,
): Promise<JarReport> {
  const entries = new Map(jar.records.map((entry) => [entry.file, entry]));
  await verifyEntries(zip, (file, content) => {
    const entry = entries.get(file);
    if (entry?.isClass !== true) visit?.(file, content);
    else if (file.isSmall()) entry.scan(content);
  });

  const validator = new Validator(jar, options);
  for (const entry of jar.sortedEntries()) validator.accept(entry);
  const { status, findings, notes } = validator.result();
  return {
    path,
    status,
    multiRelease: jar.multiRelease,
    releases: jar.releases,
    findings,
    suppressed: [],
    ...(notes.length > 0 && { notes }),
    ...(options.layers === true && { layers: layerRows(jar) }),
  };
}

function layerRows(jar: JarModel): LayerRow[] {
  return [...new Set(jar.versioned.map(({ path }) => path))].sort(compareText).map((path) => {
    const copies = jar.copies(path);
    return {
      path,
      inBase: copies[0]?.release === undefined,
      releases: copies.flatMap(({ release }) => release ?? []),
    };
  });
}
