import { Constant, type Kind, KINDS, type Part } from "../format/constants.js";

/** The name of a class in a signature ends at its semicolon or its type arguments. */
const CLASS_IN_SIGNATURE = /L([^;<]*)/g;

/** Gathers the constants of a segment, so that equal ones are the same object. */
export class Pools {
  private readonly known = new Map<Kind, Map<string, Constant>>(KINDS.map((kind) => [kind, new Map()]));
  /** A number for each constant, from which the keys of those that contain it are made. */
  private readonly ids = new Map<Constant, number>();

  utf8(text: string): Constant {
    return this.intern("Utf8", text, () => new Constant("Utf8", [], text));
  }

  classNamed(name: string): Constant {
    return this.intern("Class", name, () => new Constant("Class", [this.utf8(name)], name));
  }

  signature(text: string): Constant {
    return this.intern("Signature", text, () => {
      const classes: Constant[] = [];
      const form = text.replace(CLASS_IN_SIGNATURE, (_, name: string) => {
        classes.push(this.classNamed(name));
        return "L";
      });
      return new Constant("Signature", [this.utf8(form), ...classes], text);
    });
  }

  tuple(kind: Kind, parts: readonly Part[]): Constant {
    const key = parts.map((part) => (typeof part === "number" ? part : this.ids.get(part))).join();
    return this.intern(kind, key, () => new Constant(kind, parts));
  }

  private intern(kind: Kind, key: string, make: () => Constant): Constant {
    const known = this.known.get(kind) as Map<string, Constant>;
    let constant = known.get(key);
    if (constant === undefined) {
      known.set(key, (constant = make()));
      this.ids.set(constant, this.ids.size);
    }
    return constant;
  }
}
