import { type Owner } from "./targets.js";
import { Access, has, isVirtual, type Signature } from "../classfile/class-model.js";
import { isSameText } from "../classfile/fingerprint.js";
import { isLeftToPrograms } from "../facts/jdk-services.js";
import { type Gap, gapIn } from "../linking/bodies.js";
import type { LinkedClass } from "../linking/linked-class.js";
import { type Resolved, resolveMember, selectMethod } from "../linking/resolve.js";
import type { JavaSets } from "./java-sets.js";
import type { Loaders } from "./loaders.js";
import { Instance, PlainWay, type Target, type Way } from "./nodes.js";

const DISPATCH_COST = 32;

/** The graph, as far as this file needs it. */
interface Growing {
  readonly javas: JavaSets;
  readonly loaders: Loaders;
  ownerOf(type: LinkedClass): Owner;
  addWay(to: Instance, way: Way): void;
  initialize(type: LinkedClass, way: Way): void;
  run(method: Resolved, way: Way): void;
}

/** A call that selects no usable body on some object. */
export interface FailedCall {
  readonly gap: Gap;
  readonly way: Way;
}

/** Follows virtual calls by rapid type analysis: a call reaches only those classes that reached code instantiates. */
export class Dispatch {
  readonly failedCalls: FailedCall[] = [];

  constructor(private readonly graph: Growing) {}

  /** The objects of the class and of its subclasses. */
  instancesOf(type: LinkedClass): readonly Instance[] {
    return this.graph.ownerOf(type).objects ?? [];
  }

  /** The calls of this method that name just this type. */
  callOn(type: LinkedClass, method: Signature): Target | undefined {
    const calls = this.graph.ownerOf(type).calls ?? [];
    type.charge(calls.length);
    return calls.findLast(({ member }) => member && isSameText(member, method));
  }

  /** For an interface, the instance is a lambda, which has the interface's default methods. */
  instantiate(type: LinkedClass, way: Way): void {
    const { graph } = this;
    const own = this.graph.ownerOf(type);
    const isNew = own.instance === undefined;
    const instance = (own.instance ??= new Instance(type));
    graph.addWay(instance, way);
    graph.initialize(type, way);
    if (!isNew) return;
    const lineage = type.lineage();
    const outer = lineage.filter((above) => this.isCalledFromOutside(above));
    const callback: Way = { from: instance, javas: graph.javas.all, dependsOn: "data" };
    for (const above of lineage) {
      if (!this.isFollowed(above)) continue;
      const owner = this.graph.ownerOf(above);
      owner.objects = withItem(owner.objects, instance);
      for (const call of owner.calls ?? []) this.select(instance, call);
      if (above.entry === undefined) continue;
      type.charge(above.members.length * outer.length);
      for (const member of above.members) {
        if (!isVirtual(member) || (!above.open && !outer.some(({ model }) => model.member(member)))) continue;
        if (resolveMember(type, member)?.member === member) graph.run({ owner: above, member }, callback);
      }
    }
  }

  call(named: LinkedClass, target: Target): void {
    const owner = this.graph.ownerOf(named);
    owner.calls = withItem(owner.calls, target);
    for (const instance of owner.objects ?? []) this.select(instance, target);
  }

  /** Whether the calls on this type are followed. Those on most types of the JDK are not, since the JDK may make them itself. */
  isFollowed({ entry, name, isInterface }: LinkedClass): boolean {
    return (
      entry !== undefined ||
      (isInterface && this.graph.loaders.program.kind !== "library" && isLeftToPrograms(name))
    );
  }

  /** A library's users may call any method of a public type. */
  private isCalledFromOutside(type: LinkedClass): boolean {
    return (
      !this.isFollowed(type) || (this.graph.loaders.program.kind === "library" && has(type, Access.PUBLIC))
    );
  }

  private select(receiver: Instance, target: Target): void {
    const { type } = receiver;
    const resolved = target.resolved as Resolved;
    type.charge(DISPATCH_COST);
    const selected = selectMethod(type, resolved);
    if (selected === undefined) return;
    const gap = type.isInterface || type.open ? undefined : gapIn(type, resolved, selected);
    const way = new PlainWay(target, this.graph.javas.all, receiver);
    if (gap !== undefined) this.failedCalls.push({ gap, way });
    else this.graph.run(selected, way);
  }
}

/** Most lists keep one item, and an array that is pushed to has room for seventeen. */
function withItem<T>(list: T[] | undefined, item: T): T[] {
  list?.push(item);
  return list ?? [item];
}
