import type { ClassFile } from "../../classfile/class-file.js";
import { Access, has, type Member } from "../../classfile/class-model.js";
import type { Reference } from "../../classfile/code/reference.js";
import { NameFilter } from "../../classfile/name-filter.js";
import { cached, groupBy } from "../../collections.js";
import type { Entry } from "../../model/entry.js";
import type { Environment } from "./environment.js";

/** The uses of a class's own members in its code, by the member's key. */
type Uses = ReadonlyMap<string, readonly Reference[]>;

/** A static field in which one method keeps its result. */
interface Memo {
  readonly field: Member;
  /** The initializer of the class writes it too. */
  readonly isInitialized: boolean;
}

/** Tells which fields keep the value that the initializer of their class, or a constructor, gave them. */
export class FieldWriters {
  private readonly uses = new Map<Entry, Uses>();
  private readonly answers = new Map<Member, boolean>();
  private readonly unset = new Map<Member, boolean>();

  constructor(private readonly environment: Environment) {}

  isSetOnce(entry: Entry, field: Member): boolean {
    if (has(field, Access.FINAL)) return true;
    return cached(this.answers, field, () => {
      const isStatic = has(field, Access.STATIC);
      if (!isStatic && !has(field, Access.PRIVATE)) return false;
      const writes = this.writesOf(entry, field);
      const initializer = isStatic ? "<clinit>" : "<init>";
      // A field that no code writes is set by reflection.
      return (
        writes.length > 0 &&
        writes.every(
          ({ from }) => from?.name === initializer || (isStatic && this.servesInitializer(entry, from)),
        ) &&
        !this.isUsedElsewhere(entry, field, isWrite)
      );
    });
  }

  /** Whether it is a property of an object that keeps what the constructor gave it, unless a setting calls its setter. */
  keepsDefault(entry: Entry, field: Member): boolean {
    const { areIdle } = this.environment;
    if (areIdle === undefined || has(field, Access.STATIC) || !has(field, Access.PRIVATE)) return false;
    return cached(this.unset, field, () => {
      const writes = this.writesOf(entry, field);
      const setters = writes.flatMap(({ from }) => (from && from.name !== "<init>" ? from : []));
      return (
        setters.length > 0 && areIdle(entry, field, setters) && !this.isUsedElsewhere(entry, field, isWrite)
      );
    });
  }

  /** The static fields that this method reads and writes, and that no other code writes once the class is initialized. */
  memosOf(entry: Entry, method: Member): Memo[] {
    const owner = entry.readableClass();
    if (owner === undefined || method.descriptor.endsWith("V")) return [];
    const own = owner.referencesIn(method).filter((use) => use.owner === owner.name);
    const read = new Set(own.flatMap(({ use, member }) => (use === "getstatic" ? member?.key : [])));
    return own.flatMap(({ use, member }) => {
      const field = use === "putstatic" && member ? owner.member(member) : undefined;
      if (field === undefined || has(field, Access.PUBLIC | Access.PROTECTED) || !read.has(field.key))
        return [];
      const others = this.writesOf(entry, field).filter(({ from }) => from !== method);
      const isMemo =
        others.every(({ from }) => from?.name === "<clinit>") && !this.isUsedElsewhere(entry, field, isWrite);
      return isMemo ? { field, isInitialized: others.length > 0 } : [];
    });
  }

  /** Whether it is a private method that only the class's initializer calls. */
  servesInitializer(entry: Entry, method: Member | undefined): boolean {
    if (method === undefined || !has(method, Access.PRIVATE) || !has(method, Access.STATIC)) return false;
    return cached(this.answers, method, () => {
      const calls = this.usesIn(entry, entry).get(method.key) ?? [];
      return (
        calls.length > 0 &&
        calls.every(({ from }) => from?.name === "<clinit>") &&
        !this.isUsedElsewhere(entry, method, () => true)
      );
    });
  }

  private writesOf(entry: Entry, field: Member): Reference[] {
    return this.usesIn(entry, entry).get(field.key)?.filter(isWrite) ?? [];
  }

  private isUsedElsewhere(entry: Entry, member: Member, counts: (use: Reference) => boolean): boolean {
    const owner = entry.readableClass();
    if (owner === undefined) return true;
    if (has(member, Access.PRIVATE) && owner.nestHost === undefined && owner.nestMembers.size === 0)
      return false;
    const among = has(member, Access.PUBLIC | Access.PROTECTED) ? "jar" : "package";
    return this.environment
      .classesMentioning(new NameFilter({ members: [[owner.name, member.name]] }), entry, among)
      .some(
        (other) => other.className !== owner.name && this.usesIn(other, entry).get(member.key)?.some(counts),
      );
  }

  private usesIn(user: Entry, owner: Entry): Uses {
    const read = (): Uses => usesOf(user.readableClass(), owner.className, this.environment);
    return user === owner ? cached(this.uses, user, read) : read();
  }
}

function usesOf(user: ClassFile | undefined, name: string, { charge }: Environment): Uses {
  charge((user?.members ?? []).reduce((sum, { codeLength }) => sum + 8 * codeLength, 0));
  const uses =
    user?.referencesByMethod().filter(({ owner, from }) => owner === name && from !== undefined) ?? [];
  return groupBy(uses, ({ member }) => member?.key ?? "");
}

function isWrite({ use }: Reference): boolean {
  return use === "putstatic" || use === "putfield";
}
