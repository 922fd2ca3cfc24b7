import { sameBytes } from "../../validators/bytes.js";
import { grouped } from "../../validators/wording.js";
import { UnreadableJarError } from "../common/errors.js";
import { GIB } from "../common/limits.js";
import { failsOnlyUnderConditions } from "../reports/javas.js";
import { type ByteSource, memorySource } from "../zip/source.js";
import { Examined, mainClassOf, type RepairSettings } from "./examine.js";
import { harmOf } from "./harm.js";
import { layOut } from "./layout.js";
import { lossOf } from "./loss.js";
import { Plan } from "./plan.js";
import { type Change, RepairRefusedError, type RepairResult } from "./result.js";
import { rewrite } from "./rewrite.js";

export interface RepairedBytes extends RepairResult {
  /** The new jar. It is absent when there was nothing to mend. */
  readonly bytes?: Uint8Array<ArrayBuffer>;
}

/** The new jar is built in memory, in a buffer that grows by doubling. */
export const LARGEST_JAR = 1.5 * GIB;
/** One mend can uncover another, as when a descriptor has hidden its twin. Few jars need more than one round. */
const MOST_ROUNDS = 8;

/**
 * Mends what needs no compiler, and needs nothing of Node. Rejects with `RepairRefusedError` if that would do harm, and with
 * `UnreadableJarError` if the input is no zip or is past a limit.
 */
export async function repairBytes(
  source: ByteSource,
  name: string,
  settings: RepairSettings,
): Promise<RepairedBytes> {
  const original = new Examined(source, name, settings);
  const outcome = await tryRepair(original);
  if ("refusal" in outcome) throw new RepairRefusedError(outcome.refusal, await original.report());
  const { changes, repaired, bytes } = outcome;
  const report = await repaired.report();
  const mayRun =
    settings.options.app === undefined &&
    failsOnlyUnderConditions(report) &&
    mainClassOf(repaired.opened.jar) !== undefined;
  return {
    changes,
    report,
    ...(mayRun && { asApplication: (await repaired.report(true)).status }),
    ...(bytes && { bytes }),
  };
}

export type Attempt =
  { readonly refusal: string } | (Omit<RepairedBytes, "report"> & { readonly repaired: Examined });

/** Repairs the jar in memory, or gives the reason not to, as a clause that follows "because". */
export async function tryRepair(original: Examined): Promise<Attempt> {
  let repaired = original;
  let changes: readonly Change[] = [];
  let changesCode = false;
  let bytes: Uint8Array<ArrayBuffer> | undefined;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { jar, zip } = repaired.opened;
    const plan = new Plan(jar, await repaired.findingsToMend());
    if (plan.changes.length === 0) break;
    if (zip.source.size > LARGEST_JAR)
      throw new UnreadableJarError(
        `it has more than ${grouped(LARGEST_JAR)} bytes, the most that a repair holds in memory`,
      );
    const slots = layOut(plan);
    const loss = lossOf(plan, slots, zip);
    if (loss !== undefined) return { refusal: loss };
    const written = rewrite(zip, slots);
    // A fault that writing the jar anew does not cure is left.
    if (written.length === zip.source.size && sameBytes(written, zip.source.read(0, written.length))) break;
    bytes = written;
    changes = changes.concat(plan.changes);
    changesCode ||= plan.changesCode;
    repaired = original.with(memorySource(written));
  }
  const harm = changesCode ? await harmOf(original, repaired) : undefined;
  return harm === undefined ? { changes, repaired, bytes } : { refusal: harm };
}
