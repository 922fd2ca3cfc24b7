import type { Member } from "../../classfile/class-model.js";
import type { Reference } from "../../classfile/code/reference.js";
import type { NameFilter } from "../../classfile/name-filter.js";
import type { View } from "../../linking/view.js";
import type { Entry } from "../../model/entry.js";
import type { JdkApi } from "../../model/jdk-api.js";
import type { JvmSetup } from "../../model/program.js";

/** What a test in the code can ask about. `asker` is the class whose code asks, and so tells the class loader. */
export interface Environment {
  readonly jdk: JdkApi;
  readonly jvm: JvmSetup;
  /** Counts work against the limits of the input. */
  readonly charge: (work: number) => void;
  /** The classes that the asker's loader gives on this Java, with the API of that JDK. */
  viewOf(asker: Entry, java: number): View;
  /** The classes that may mention one of the names: those of the owner's package, or of its jar and the program's own. */
  classesMentioning(names: NameFilter, owner: Entry, among: "package" | "jar"): readonly Entry[];
  /** Whether a class that the view lacks may still be there at run time: a library's user or a container may bring it. */
  mayBeSupplied(className: string): boolean;
  /** It is `undefined` when that cannot be known. */
  hasResource(asker: Entry, path: string): boolean | undefined;
  /** Whether these methods, which write the field, run only if the application is set up otherwise. */
  readonly areIdle?: (owner: Entry, field: Member, writers: readonly Member[]) => boolean;
  /** The simple name of the error that a reference of the asker throws on this Java, if it is known to throw one. */
  errorOf(asker: Entry, reference: Reference, java: number): string | undefined;
}
