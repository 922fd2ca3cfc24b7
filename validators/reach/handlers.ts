import * as Op from "../classfile/code/opcodes.js";
import * as Tag from "../classfile/tags.js";
import { cached } from "../collections.js";
import type { Graph } from "./graph.js";
import { callsOfLambda, type Stack } from "./handed-lambdas.js";
import { Code, Instance, type Node, Target, type Way } from "./nodes.js";
import { NOT_FOUND } from "./sources/made.js";

const ALL_ERRORS = ["java/lang/Throwable", "java/lang/Error"];
const EXCEPTION = "java/lang/Exception";
const CATCH_ALL = [...ALL_ERRORS, EXCEPTION, "java/lang/RuntimeException"];
/** The JVM or the JDK may have wrapped an exception in one of these on its way. */
const WRAPPERS = [
  "java/lang/Error",
  "java/lang/ExceptionInInitializerError",
  "java/lang/LinkageError",
  "java/security/PrivilegedActionException",
  "java/util/concurrent/ExecutionException",
];
/** What a fault throws lies in one of these packages, unless it has its full name. */
const PACKAGES = ["java/lang/", "java/util/", "java/lang/reflect/", "java/security/", ""];
/** The search for a handler that expects an exception ends after this many nodes. */
const NEAR_NODES = 500;
/** A call that can run more methods than this starts a server or serves a request. It tries no single thing. */
const MANY_METHODS = 1000;

/** `perhaps`: a handler throws something else, which somebody may expect, or it is not sure to be meant for this. */
export type Catch = "caught" | "perhaps" | "uncaught";

/** The one place that holds the handlers around an instruction against the error or exception that is thrown there. */
export class Handlers {
  private readonly supertypes = new Map<string, readonly string[]>();
  private readonly extents = new Map<Node, boolean>();
  private readonly lambdas = new Map<Code, Map<number, readonly Stack[]>>();

  constructor(private readonly graph: Graph) {}

  /** What becomes of `thrown` when it comes out of `callee`, at this offset of the code. */
  catchOf(from: Code, offset: number, thrown: string, callee: Node, isWrapped = false): Catch {
    const here = this.catchAt(from, offset, thrown, callee, isWrapped);
    // The body of a lambda runs inside the handlers of the methods that are given it, too.
    const stacks = here !== "caught" && callee instanceof Target ? this.callsOfLambdaAt(from, offset) : [];
    const outcomes = stacks.map((stack) =>
      stack.map((call) => this.catchAt(call.code, call.offset, thrown, callee, isWrapped)),
    );
    if (outcomes.length === 0 || outcomes.some((stack) => stack.every((one) => one === "uncaught")))
      return here;
    return outcomes.every((stack) => stack.includes("caught")) ? "caught" : "perhaps";
  }

  private callsOfLambdaAt(code: Code, offset: number): readonly Stack[] {
    if (code.bytecode?.byteAt(offset) !== Op.INVOKEDYNAMIC) return [];
    const known = cached(this.lambdas, code, () => new Map<number, readonly Stack[]>());
    return cached(known, offset, () => callsOfLambda(this.graph, code, offset) ?? []);
  }

  private catchAt(from: Code, offset: number, thrown: string, callee: Node, isWrapped: boolean): Catch {
    const { bytecode } = from;
    const handlers = bytecode?.handlersAt(offset) ?? [];
    if (bytecode === undefined || handlers.length === 0) return "uncaught";
    const supertypes = this.supertypesOf(thrown);
    const isException = !isWrapped && supertypes.includes(EXCEPTION);
    let outcome: Catch = "uncaught";
    let at = offset;
    for (const { start, end, target, type: name } of handlers) {
      if (name === undefined || at < start || at >= end) continue;
      const matches = supertypes.includes(name);
      if (!matches && !(isException && WRAPPERS.includes(name))) continue;
      // Whoever catches the wrapper catches all errors.
      if (isWrapped && this.isMostOfProgram(callee)) return "uncaught";
      if (bytecode.givesUp(target)) {
        // A handler for a checked exception is there because it must be.
        const mayBeExpected = isException
          ? this.isExpected(from, target, supertypes)
          : !ALL_ERRORS.includes(name) && thrown !== NOT_FOUND;
        if (matches && mayBeExpected) return "perhaps";
        // The later clauses of the same statement do not see what this one throws.
        if (matches && isException) at = target;
      } else if (!matches) outcome = "perhaps";
      else if (ALL_ERRORS.includes(name) && this.onlyReports(from, target, callee)) return outcome;
      else if (!CATCH_ALL.includes(name) || !this.isMostOfProgram(callee)) return "caught";
      else return ALL_ERRORS.includes(name) || from.ways.some(isStart) ? outcome : "perhaps";
    }
    return outcome;
  }

  /** Whether near callers on every way catch what the handler at `target` throws, with clauses that miss the first exception. */
  private isExpected(code: Code, target: number, first: readonly string[]): boolean {
    const wanted = [...madeBy(code, target, (opcode) => opcode === Op.ATHROW)]
      .flatMap((name) => this.supertypesOf(name))
      .filter((name) => !first.includes(name));
    if (wanted.length === 0) return false;
    const seen = new Set<Node>([code]);
    for (const node of seen) {
      for (const { from, site } of node.ways) {
        if (from === undefined || seen.size > NEAR_NODES) return false;
        if (!(from instanceof Code && site && recovers(from, site.offset, wanted))) seen.add(from);
      }
    }
    return true;
  }

  /**
   * A handler for all errors around a call of an interface, which wraps the error in an exception, tells that a plugin has failed.
   * Around other code such an exception is often kept as the reason for doing without something.
   */
  private onlyReports(code: Code, target: number, callee: Node): boolean {
    if (!(callee instanceof Target) || callee.use !== "invokeinterface" || callee.resolved === undefined)
      return false;
    const view = this.graph.loaders.linkerOf(code.entry).view(this.graph.javas.span.from);
    return [...madeBy(code, target, Op.endsFlow)].some((name) => view.find(name)?.isSubtypeOf(EXCEPTION));
  }

  private supertypesOf(thrown: string): readonly string[] {
    return cached(this.supertypes, thrown, () => {
      const { main } = this.graph.loaders;
      const [type] = PACKAGES.flatMap((name) => main.view(main.jdk.newest).find(name + thrown) ?? []);
      return type?.lineage().map(({ name }) => name) ?? ALL_ERRORS;
    });
  }

  /** A handler for all errors around most of a program only reports that it has crashed. */
  private isMostOfProgram(callee: Node): boolean {
    const { methodCount, loaders } = this.graph;
    if (loaders.program.kind === "library") return false;
    return cached(this.extents, callee, () => {
      const seen = new Set([callee]);
      let left = Math.min(MANY_METHODS, methodCount / 2);
      for (const node of seen) {
        if (node instanceof Code && node.stage === "run" && --left <= 0) return true;
        if (!(node instanceof Instance)) for (const next of node.next) seen.add(next);
      }
      return false;
    });
  }
}

function isStart({ root }: Way): boolean {
  return root === "entry-point";
}

function recovers({ bytecode }: Code, offset: number, caught: readonly string[]): boolean {
  const handlers = bytecode?.handlersAt(offset) ?? [];
  return handlers.some(
    ({ type = "", target }) => caught.includes(type) && bytecode?.givesUp(target) === false,
  );
}

/** The classes of the objects that a handler makes, up to the first instruction that `ends` it. */
function* madeBy({ bytecode }: Code, target: number, ends: (opcode: number) => boolean): Generator<string> {
  if (bytecode === undefined) return;
  for (const at of bytecode.from(target)) {
    if (ends(bytecode.byteAt(at))) return;
    if (bytecode.byteAt(at) === Op.NEW) yield bytecode.nameAt(at, Tag.CLASS) ?? "";
  }
}
