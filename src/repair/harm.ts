// The reasons for which a repair is refused. Each is a clause that follows "because".
import { groupBy } from "../../validators/collections.js";
import type { Finding } from "../../validators/finding.js";
import { findSignatureFiles } from "../../validators/signatures/signature-files.js";
import { plural } from "../../validators/wording.js";
import { UNLISTED_ENTRY } from "../../validators/rules/mendable.js";
import type { JarReport } from "../reports/report.js";
import type { ZipArchive } from "../zip/archive.js";
import type { Slot } from "./layout.js";
import type { Plan } from "./plan.js";

/** The rules whose errors stop code that runs today. Differences between the layers' APIs only concern callers yet to come. */
const BREAKING = new Set([
  "broken-link",
  "class-name-mismatch",
  "class-version-too-high",
  "corrupt-class",
  "crc-mismatch",
  "entry-point-missing",
  "jdk-api-unavailable",
  "manifest-malformed",
  "missing-provider",
  "module-refused",
  "provider-unusable",
  "signature-invalid",
  "unsafe-entry-name",
]);

/** The harm that shows in the plan, before the jar is written. */
export function harmOfPlan(plan: Plan, slots: readonly Slot[], zip: ZipArchive): string | undefined {
  return lostTwin(plan, slots) ?? lostEntry(slots, zip) ?? voidedSignature(plan);
}

function lostTwin({ moved }: Plan, slots: readonly Slot[]): string | undefined {
  for (const [name, twins] of groupBy(moved.size === 0 ? [] : slots, (slot) => slot.name)) {
    const arriving = twins.find(({ old }) => old !== undefined && moved.has(old))?.old;
    if (twins.length > 1 && arriving !== undefined)
      return `${arriving.name} belongs at ${name}, where another entry with different content would be; delete one of the two`;
  }
  return undefined;
}

function lostEntry(slots: readonly Slot[], zip: ZipArchive): string | undefined {
  const unlisted = zip.headerFaults().find(({ detail }) => UNLISTED_ENTRY.test(detail));
  if (unlisted !== undefined)
    return `writing it anew would lose an entry: ${unlisted.name} ${unlisted.detail}`;
  for (const { old } of slots) {
    const obstacle = old && zip.files[old.file.index]?.obstacle();
    if (obstacle !== undefined) return `its entry ${old?.name} cannot be copied: it ${obstacle}`;
  }
  return undefined;
}

function voidedSignature({ jar, removed, changes }: Plan): string | undefined {
  const block = jar
    .derived(findSignatureFiles)
    .find(({ file, blocks }) => file !== undefined && !removed.has(file) && blocks.length > 0)?.blocks[0];
  if (block === undefined) return undefined;
  const signed = jar.manifest?.headersByName();
  // Dropping one of two equal copies leaves the signed content as it was.
  const change = changes.find(
    ({ rule, entry = "" }) =>
      rule === "multi-release-missing" || (rule !== "duplicate-entry" && signed?.has(entry)),
  );
  return (
    change &&
    `it would void the signature ${block.name} (the repair would have ${change.message}); repair the jar before it is signed`
  );
}

/** The errors that the repair brings about. Without the flag, those of versioned classes lie dormant, so the flag brings them about. */
export function harmOfResult(before: JarReport, after: JarReport): string | undefined {
  const wakes = after.multiRelease && !before.multiRelease;
  const known = new Set(
    before.findings
      .filter(({ severity, release }) => severity === "error" && !(wakes && release !== undefined))
      .map(keyOf),
  );
  const [first, ...more] = after.findings.filter(
    (finding) => finding.severity === "error" && BREAKING.has(finding.rule) && !known.has(keyOf(finding)),
  );
  if (first === undefined) return undefined;
  const harm = first.rule === "broken-link" ? "break a link" : `bring about the error ${first.rule}`;
  const others = more.length === 0 ? "" : ` (and ${plural(more.length, "more error")})`;
  return `it would ${harm}${first.entry === undefined ? "" : ` in ${first.entry}`}${others}: ${first.message}; ${first.consequence}`;
}

function keyOf({ rule, entry, subject }: Finding): string {
  return JSON.stringify([rule, entry, subject]);
}
