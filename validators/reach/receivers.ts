import { Access, has, isMethod } from "../classfile/class-model.js";
import { cached } from "../collections.js";
import type { Gap } from "../linking/bodies.js";
import type { LinkedClass } from "../linking/linked-class.js";
import type { Entry } from "../model/entry.js";
import type { Graph } from "./graph.js";
import type { Target } from "./nodes.js";
import type { RootSource } from "./root-source.js";

/**
 * Tells as which of its types reached code can hold an object. The call graph takes every instance of a type for a receiver
 * of every call on that type, which is too coarse for an error: a class may have gained the type unawares, through a superclass.
 */
export class Receivers implements RootSource {
  /** The uses of each interface as a class: casts, literals and the types of call sites. */
  private readonly asClass = new Map<LinkedClass, Target>();
  private conversions: Map<string, Set<string | undefined>> | undefined = undefined;
  private readonly known = new Map<LinkedClass, Set<LinkedClass>>();

  constructor(
    private readonly graph: Graph,
    private readonly own: ReadonlySet<Entry>,
  ) {}

  watches(_: string, type: LinkedClass | undefined): boolean {
    return type?.entry !== undefined && type.isInterface;
  }

  onTarget(target: Target): undefined {
    if (target.use === "class" && target.type !== undefined) this.asClass.set(target.type, target);
  }

  /** Whether an object of the class that lacks a method can be what a call of that method is made on. Ask once the graph is complete. */
  mayMeet({ type, member }: Gap): boolean {
    const isCalled = (named: LinkedClass): boolean => this.graph.dispatch.callOn(named, member) !== undefined;
    return [...this.typesOf(type)].some(isCalled);
  }

  private typesOf(instance: LinkedClass): ReadonlySet<LinkedClass> {
    return cached(this.known, instance, () => {
      const lineage = instance.lineage();
      // A class names an interface in order to be used as one.
      const named = instance.supertypes.slice(1).flatMap((face) => face?.lineage() ?? []);
      const types = new Set([
        ...named,
        ...lineage.filter((type) => !type.isInterface || this.holdsAny(type)),
      ]);
      for (const held of types) {
        const targets = this.reachedConversions().get(held.name);
        instance.charge(lineage.length);
        for (const type of lineage) if (targets?.has(type.name)) types.add(type);
      }
      return types;
    });
  }

  /** Any object can be held as an interface after a cast, as `this` in a default method, and in a member that a framework fills. */
  private holdsAny(face: LinkedClass): boolean {
    if (this.asClass.get(face)?.ways.some(({ site }) => site?.inLambda === false)) return true;
    for (const member of face.members)
      if (isMethod(member) && !has(member, Access.STATIC) && this.graph.methodOf(face.entry, member))
        return true;
    face.charge(this.own.size);
    return [...this.own].some((entry) =>
      entry.readableClass()?.members.some(({ descriptor }) => descriptor.includes(`L${face.name};`)),
    );
  }

  private reachedConversions(): Map<string, Set<string | undefined>> {
    if (this.conversions !== undefined) return this.conversions;
    const { graph } = this;
    const conversions = new Map<string, Set<string | undefined>>();
    for (const entry of graph.loaded.keys()) {
      for (const { owner, to } of entry
        .readableClass()
        ?.conversions((method) => graph.methodOf(entry, method) !== undefined) ?? [])
        cached(conversions, owner, () => new Set()).add(to);
    }
    return (this.conversions = conversions);
  }
}
