import { isWholeByContent } from "../classfile/adapter/module.js";
import type { ClassFile } from "../classfile/class-file.js";
import { ClassFormatError, parsed } from "../classfile/format-error.js";
import { type ModuleAttributes, readModuleAttributes } from "../classfile/module-attributes.js";
import { dotted } from "../classfile/spelling.js";
import { javaOf, spellVersion, usesPreview } from "../classfile/versions.js";
import type { Entry } from "../model/entry.js";
import { repeated } from "./clauses.js";
import { REBUILD, type Refusal } from "./refusal.js";
import { FIRST_MODULAR } from "./spans.js";

// What a JVM asks of a descriptor as a class file (JVMS 4.1, and the table of attributes in 4.7).

const ACC_MODULE = 0x8000;
/** Older class files may have any minor version. */
const FIRST_WITH_PREVIEW = 12;
/** Older Javas read a descriptor with the preview features of any Java up to their own. */
const REFUSES_OLD_PREVIEW = 25;
/** Older Javas go by an attribute's content, and so do not notice a wrong length before it. */
const CHECKS_LENGTHS = 16;
/** The three flags of ModuleResolution that ask for a warning. At most one may be set. */
const WARNING_FLAGS = 0b1110;

const words = (text: string): Set<string> => new Set(text.split(/\s+/));
const ONLY_ONCE =
  words(`Module ModulePackages ModuleMainClass ModuleTarget ModuleResolution ModuleHashes SourceFile
  SourceDebugExtension`);
const FORBIDDEN =
  words(`AnnotationDefault BootstrapMethods Code ConstantValue Deprecated EnclosingMethod Exceptions
  LineNumberTable LocalVariableTable LocalVariableTypeTable MethodParameters RuntimeInvisibleParameterAnnotations
  RuntimeInvisibleTypeAnnotations RuntimeVisibleParameterAnnotations RuntimeVisibleTypeAnnotations Signature
  StackMapTable Synthetic`);

export function* formRefusals(entry: Entry): Generator<Refusal> {
  const bytes = entry.file.read();
  // An entry that does not inflate has a finding of its own.
  if (bytes === undefined) return;
  const classFile = entry.classFile();
  const attributes = parsed(() => readModuleAttributes(bytes));
  const known = attributes instanceof ClassFormatError ? undefined : attributes;
  const error = entry.formatError() ?? (attributes instanceof ClassFormatError ? attributes : undefined);
  if (error !== undefined) yield* damage(entry, bytes, error);
  if (classFile === undefined || known === undefined) return;
  yield* versionRefusals(classFile);
  const fault = headerFault(classFile) ?? attributeFault(known);
  if (fault !== undefined) yield { subject: "form", message: `the descriptor ${fault}`, fix: REBUILD };
}

function* damage(entry: Entry, bytes: Uint8Array, error: ClassFormatError): Generator<Refusal> {
  if (error.maybeNewer) return;
  const isOfLength = error.kind === "length" && isWholeByContent(bytes);
  yield {
    subject: "damage",
    message: `the descriptor cannot be parsed: ${error.message}`,
    fix: "build it again, and keep class files away from text filtering",
    span: isOfLength ? { from: CHECKS_LENGTHS } : undefined,
    cause: `corrupt-class ${entry.name}`,
  };
}

function* versionRefusals(version: ClassFile): Generator<Refusal> {
  const java = javaOf(version);
  const subject = "version";
  if (java < FIRST_MODULAR) {
    const message = `the descriptor is compiled for ${spellVersion(version)}, which has no modules`;
    yield {
      subject,
      message,
      fix: "compile it with --release 9, and keep it away from tools that lower class versions",
    };
  } else if (java >= FIRST_WITH_PREVIEW && usesPreview(version)) {
    yield {
      subject,
      message: `the descriptor is compiled with the preview features of Java ${java}`,
      fix: "compile it without --enable-preview",
      span: { from: Math.max(java + 1, REFUSES_OLD_PREVIEW) },
    };
  } else if (java >= FIRST_WITH_PREVIEW && version.minor !== 0) {
    yield { subject, message: `the descriptor has the minor version ${version.minor}, not 0`, fix: REBUILD };
  }
}

function headerFault({ flags, name, supertypes, members }: ClassFile): string | undefined {
  if (flags !== ACC_MODULE) return `has the access flags 0x${flags.toString(16)}, not ACC_MODULE alone`;
  if (name !== "module-info") return `calls itself ${dotted(name)}, not module-info`;
  if (supertypes[0] !== undefined) return `has the supertype ${dotted(supertypes[0])}`;
  return members.length > 0 ? "has fields or methods" : undefined;
}

function attributeFault({ names, resolution, hasEmptyHash }: ModuleAttributes): string | undefined {
  if (!names.includes("Module")) return "has no Module attribute";
  const forbidden = names.find((name) => FORBIDDEN.has(name));
  if (forbidden !== undefined) return `has a ${forbidden} attribute, which no descriptor may have`;
  const doubled = repeated(names).find((name) => ONLY_ONCE.has(name));
  if (doubled !== undefined) return `has more than one ${doubled} attribute`;
  const warnings = resolution & WARNING_FLAGS;
  if ((warnings & (warnings - 1)) !== 0) return "asks for more than one warning in ModuleResolution";
  return hasEmptyHash ? "has an empty hash in ModuleHashes" : undefined;
}
