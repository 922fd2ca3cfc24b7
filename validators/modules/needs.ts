import type { ClassFile } from "../classfile/class-file.js";
import { packageOf } from "../classfile/class-model.js";
import type { CodePlace } from "../classfile/code/reference.js";
import { NameFilter } from "../classfile/name-filter.js";
import type { Entry } from "../model/entry.js";
import type { JarModel } from "../model/jar.js";
import type { Span } from "../model/releases.js";
import { listsPackage } from "./packages.js";
import { type ExplicitModule, isEmpty, loadedSpan, overlap } from "./spans.js";

// What the code of a module asks for. Only classes that pass a NameFilter are read.

/** A module may be absent, so code that needs one often catches every error, or first asks whether it is there. */
const GUARD_SIGNS = { catchAll: true, isConstant: () => false };
const SERVICE_LOADER = "java/util/ServiceLoader";
const LOAD_METHODS = ["load", "loadInstalled"];
const CATCHES_ALL = new Set(["java/lang/Throwable", "java/lang/Error"]);

/** A class that some code refers to, or loads as a service. */
export interface Need {
  readonly target: string;
  readonly entry: Entry;
  readonly place: CodePlace;
  /** Whether the code catches the error. */
  readonly guarded: boolean;
  /** The Javas on which that code is a part of the module. */
  readonly span: Span;
}

interface ModuleClass {
  readonly entry: Entry;
  readonly classFile: ClassFile;
  readonly span: Span;
}

function classesMentioning(
  jar: JarModel,
  { module, span }: ExplicitModule,
  names: NameFilter,
): ModuleClass[] {
  const classes: ModuleClass[] = [];
  for (const entry of jar.files) {
    const classFile = entry.loadableClass();
    if (!classFile?.mayMention(names) || entry.className === "module-info") continue;
    const loaded = overlap(overlap(span, loadedSpan(jar, entry)), { from: jar.classSpan(entry).from });
    if (!isEmpty(loaded) && listsPackage(module, packageOf(entry.path)) !== false && entry.readableClass())
      classes.push({ entry, classFile, span: loaded });
  }
  return classes;
}

export function referencesInto(
  jar: JarModel,
  explicit: ExplicitModule,
  packages: ReadonlySet<string>,
): Need[] {
  if (packages.size === 0) return [];
  return classesMentioning(jar, explicit, new NameFilter({ packages })).flatMap(
    ({ entry, classFile, span }) =>
      classFile
        .references(GUARD_SIGNS)
        .filter(({ owner }) => packages.has(packageOf(owner)))
        .map((place) => ({ target: place.owner, entry, place, guarded: place.guarded, span })),
  );
}

/** The services that the code passes to ServiceLoader as class literals. */
export function loadedServices(jar: JarModel, explicit: ExplicitModule): Need[] {
  const members = LOAD_METHODS.map((name) => [SERVICE_LOADER, name] as const);
  return classesMentioning(jar, explicit, new NameFilter({ members })).flatMap(({ entry, classFile, span }) =>
    classFile.constantCalls().flatMap((place) => {
      const isLoad = place.owner === SERVICE_LOADER && LOAD_METHODS.includes(place.member.name);
      const target = isLoad ? place.literals.find((literal) => literal?.kind === "class")?.value : undefined;
      return target === undefined
        ? []
        : { target, entry, place, guarded: catchesLoading(classFile, place), span };
    }),
  );
}

/** Whether the class catches ServiceConfigurationError anywhere, or the calling method catches every error. */
function catchesLoading(classFile: ClassFile, call: CodePlace): boolean {
  return classFile
    .references()
    .some(
      ({ use, owner, from }) =>
        use === "convert" &&
        (owner === "java/util/ServiceConfigurationError" ||
          (CATCHES_ALL.has(owner) && from?.key === call.from?.key)),
    );
}

/** Whether the code calls this method of java.lang.Module, and so changes its module at run time. */
export function callsModule(
  jar: JarModel,
  explicit: ExplicitModule,
  method: "addReads" | "addUses",
): boolean {
  const owner = "java/lang/Module";
  return classesMentioning(jar, explicit, new NameFilter({ members: [[owner, method]] })).some(
    ({ classFile }) =>
      classFile
        .references()
        .some((reference) => reference.owner === owner && reference.member?.name === method),
  );
}
