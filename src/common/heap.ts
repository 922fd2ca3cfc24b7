// V8 answers a full heap by aborting the process, which no program can catch. So work stops a little before that.
import { stillWorking } from "./activity.js";
import { Refusal } from "./errors.js";

/** The work needs more of the JavaScript heap than there is. It says nothing about the input. */
export class HeapFullError extends Refusal {
  override name = "HeapFullError";
  readonly code = "ENOMEM";

  constructor(megabytes: number) {
    super(
      `there is too little memory: Node's heap of ${megabytes} MB is full; ` +
        `raise it with NODE_OPTIONS=--max-old-space-size=${4 * megabytes}`,
    );
  }
}

/** The few parts of Node that this needs. A browser has none of them, and tells no page how full its heap is. */
interface NodeProcess {
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly execArgv: readonly string[];
  getBuiltinModule?(name: "v8"): V8;
  getBuiltinModule?(name: "vm"): { runInNewContext(code: string): unknown };
  getBuiltinModule?(name: "worker_threads"): { resourceLimits: { maxOldGenerationSizeMb?: number } };
}

interface V8 {
  getHeapStatistics(): { used_heap_size: number; heap_size_limit: number };
  setFlagsFromString(flags: string): void;
}

const MEGABYTE = 2 ** 20;
/** From this share of the heap on, V8 gives up when a few collections in a row free little. */
const FULL = 0.8;
/** Garbage counts until it is collected, so only this share is worth a collection of our own. */
const SUSPECT = 0.88;
/** A look takes half a microsecond. Once half of the heap is in use, each call takes one. */
const CALLS_PER_LOOK = 64;
/** Even the smallest heap that runs a check has room for so many calls, so a small jar never pays for a look. */
const FREE_CALLS = 512;
/** The part of V8's own limit that is for lasting objects, at the least, unless a flag has set that part. */
const OLD_SHARE = 0.9;

const node = (globalThis as { process?: NodeProcess }).process;
// Each thread has one heap, and one copy of these.
let callsToLook = FREE_CALLS;
let capacity: number | undefined;
let collect: (() => void) | undefined;

/**
 * Throws `HeapFullError` when the heap is nearly full. A loop that keeps something on each turn calls it on each turn.
 * `soon` is the number of bytes that will be taken before the next call, where that is many.
 */
export function watchHeap(soon = 0): void {
  if (--callsToLook > 0 && soon < MEGABYTE) return;
  callsToLook = CALLS_PER_LOOK;
  stillWorking();
  const v8 = node?.getBuiltinModule?.("v8");
  if (node === undefined || v8 === undefined) return;
  capacity ??= capacityOf(node, v8);
  const share = (v8.getHeapStatistics().used_heap_size + soon) / capacity;
  if (share > 1 / 2) callsToLook = 1;
  else if (share < 1 / 8) callsToLook = FREE_CALLS;
  if (share < SUSPECT) return;
  (collect ??= collector(node, v8))();
  if (v8.getHeapStatistics().used_heap_size + soon >= FULL * capacity)
    throw new HeapFullError(Math.round(capacity / MEGABYTE));
}

/** V8 reports its limit together with the room for new objects, which can be many times a limit that the user has set. */
function capacityOf(process: NodeProcess, v8: V8): number {
  const whole = v8.getHeapStatistics().heap_size_limit;
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(" ");
  const megabytes =
    Number([...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1]) ||
    process.getBuiltinModule?.("worker_threads").resourceLimits.maxOldGenerationSizeMb;
  return megabytes && megabytes * MEGABYTE < whole ? megabytes * MEGABYTE : OLD_SHARE * whole;
}

/** The flag gives `gc` to new contexts only, so the caller's own globals stay as they are. */
function collector(process: NodeProcess, v8: V8): () => void {
  v8.setFlagsFromString("--expose-gc");
  return process.getBuiltinModule?.("vm").runInNewContext("gc") as () => void;
}
