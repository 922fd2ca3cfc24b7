import { cached } from "../../../collections.js";
import type { LinkedClass } from "../../../linking/linked-class.js";
import type { Graph } from "../../graph.js";
import { Node, type Way } from "../../nodes.js";
import { isDoubtful, type Outcome } from "./outcome.js";

/** A step in the work of a container. */
export class Stage extends Node {
  /** `isSure` is false if some condition on the way to it is unknown or off by default. */
  constructor(readonly isSure: boolean) {
    super();
  }
}

/** A component of one type exists. */
class Presence extends Node {
  isSure = false;
  readonly waiting = new Set<() => void>();
}

function exists({ ways }: Presence): boolean {
  return ways.length > 0;
}

export function isSure({ from, dependsOn }: Way): boolean {
  return dependsOn !== "setting" && (!(from instanceof Stage) || from.isSure);
}

/** Knows of which types a container has components, and holds back the work that depends on that. */
export class Census {
  private readonly presences = new Map<string, Presence>();
  private readonly ready: (() => void)[] = [];
  /** What is made only for want of another component waits until all else is known. */
  private readonly fallbacks: (() => void)[] = [];
  private newFallbacks: (() => void)[] = [];

  constructor(private readonly graph: Graph) {}

  count(type: LinkedClass, from: Stage): void {
    for (const { name } of type.lineage()) {
      const presence = this.presenceOf(name);
      this.graph.addWay(presence, { from, javas: this.graph.javas.all });
      presence.isSure ||= from.isSure;
      for (const work of presence.waiting) this.ready.push(work);
      presence.waiting.clear();
    }
  }

  /** Calls `then` with the stage behind the conditions, unless one of them fails. */
  pass(outcome: Outcome, way: Way, then: (stage: Stage) => void): void {
    const { javas, needed, unwanted } = outcome;
    if ((way.javas & javas) === 0) return;
    let isPassed = false;
    const open = (): void => {
      if (isPassed) return;
      const choices = needed.map((names) => names.map((name) => this.presenceOf(name)));
      const absent = choices.find((choice) => !choice.some(exists));
      if (absent !== undefined) return absent.forEach(({ waiting }) => waiting.add(open));
      isPassed = true;
      const presences = choices.flatMap(
        (choice) => choice.find((one) => one.isSure) ?? choice.find(exists) ?? [],
      );
      // Which of two rivals the container sees first is not known.
      const isOff = isDoubtful(outcome) || unwanted.some((name) => this.presences.get(name)?.isSure);
      let next: Way = { ...way, javas: way.javas & javas, dependsOn: isOff ? "setting" : way.dependsOn };
      const sure = isSure(next) && presences.every((presence) => presence.isSure);
      for (const receiver of presences) next = { from: this.stageAfter(next, sure), receiver, javas };
      then(this.stageAfter(next, sure));
    };
    (unwanted.length > 0 ? this.newFallbacks : this.ready).push(open);
  }

  /** Does all that is ready. A fallback is finished, with those inside it, before the next is begun. */
  work(): void {
    for (;;) {
      for (const work of this.ready) work();
      this.ready.length = 0;
      for (const work of this.newFallbacks.reverse()) this.fallbacks.push(work);
      this.newFallbacks = [];
      const next = this.fallbacks.pop();
      if (next === undefined) return;
      next();
    }
  }

  private stageAfter(way: Way, sure: boolean): Stage {
    const stage = new Stage(sure);
    this.graph.addWay(stage, way);
    return stage;
  }

  private presenceOf(name: string): Presence {
    return cached(this.presences, name, () => new Presence());
  }
}
