// The attributes that every unpacker knows, with the flag bits that announce them (JSR 200, 5.5).
import type { Release } from "./header.js";

/** What can have attributes, in the order of their numbers in a definition. */
export const CONTEXTS = ["class", "field", "method", "code"] as const;
export type Context = (typeof CONTEXTS)[number];

export function byContext<Value>(make: (context: Context) => Value): Record<Context, Value> {
  return { class: make("class"), field: make("field"), method: make("method"), code: make("code") };
}

export interface Definition {
  /** Its flag bit, or a number past the flags. */
  readonly index: number;
  readonly name: string;
  readonly layout: string;
  /** The first version of the archive that predefines it. One that the archive itself defines has none. */
  readonly since?: Release;
}

/** This flag says that more attributes are listed by their indexes. */
export const OVERFLOW_BIT = 16;

export function firstOverflowIndex(hasHighFlags: boolean): number {
  return hasHighFlags ? 63 : 32;
}

const ELEMENT_VALUE =
  "[TB(66,67,73,83,90)[KIH](68)[KDH](70)[KFH](74)[KJH](99)[RSH](101)[RSHRUH](115)[RUH]" +
  "(91)[NH[(0)]](64)[RSHNH[RUH(0)]]()[]]";
const ANNOTATION = `[RSHNH[RUH(1)]]${ELEMENT_VALUE}`;
const ANNOTATIONS = `[NH[(1)]]${ANNOTATION}`;
const PARAMETER_ANNOTATIONS = `[NB[(1)]]${ANNOTATIONS}`;
const TYPE_ANNOTATIONS =
  "[NH[(1)(2)(3)]]" +
  "[TB(0-1)[B](16)[FH](17-18)[BB](19-21)[](22)[B](23)[H](64-65)[NH[PHOHH]](66)[H](67-70)[PH](71-75)[PHB]()[]]" +
  `[NB[BB]]${ANNOTATION}`;
const STACK_MAP =
  "[NH[(1)]]" +
  "[TB(64-127)[(2)](247)[(1)(2)](248-251)[(1)](252)[(1)(2)](253)[(1)(2)(2)](254)[(1)(2)(2)(2)]" +
  "(255)[(1)NH[(2)]NH[(2)]]()[]]" +
  "[H][TB(7)[RCH](8)[PH]()[]]";
const LOCAL_VARIABLES = "NH[PHOHRUHRSHH]";

/** The layout of one exception handler of a Code attribute. */
export const HANDLER_LAYOUT = "PHPOHPOHRCNH";

function predefined(index: number, name: string, layout: string, since: Release = 5): Definition {
  return { index, name, layout, since };
}

// These four are not stored the way that their layouts say.
export const SOURCE_FILE = predefined(17, "SourceFile", "RUNH");
export const INNER_CLASSES = predefined(23, "InnerClasses", "NV[RCVTV(0)[]()[RCNVRUNV]]");
export const CLASS_VERSION = predefined(24, "class-file version", "VV");
export const CODE = predefined(17, "Code", "");

const ON_DECLARATIONS = [
  predefined(19, "Signature", "RSH"),
  predefined(20, "Deprecated", ""),
  predefined(21, "RuntimeVisibleAnnotations", ANNOTATIONS),
  predefined(22, "RuntimeInvisibleAnnotations", ANNOTATIONS),
];
const ON_TYPES = [
  predefined(27, "RuntimeVisibleTypeAnnotations", TYPE_ANNOTATIONS, 8),
  predefined(28, "RuntimeInvisibleTypeAnnotations", TYPE_ANNOTATIONS, 8),
];

/** Each list is in the order of the attributes' bands. */
export const PREDEFINED: Readonly<Record<Context, readonly Definition[]>> = {
  class: [
    SOURCE_FILE,
    predefined(18, "EnclosingMethod", "RCHRDNH"),
    ...ON_DECLARATIONS,
    INNER_CLASSES,
    CLASS_VERSION,
    ...ON_TYPES,
  ],
  field: [predefined(17, "ConstantValue", "KQH"), ...ON_DECLARATIONS, ...ON_TYPES],
  method: [
    CODE,
    predefined(18, "Exceptions", "NH[RCH]"),
    ...ON_DECLARATIONS,
    predefined(23, "RuntimeVisibleParameterAnnotations", PARAMETER_ANNOTATIONS),
    predefined(24, "RuntimeInvisibleParameterAnnotations", PARAMETER_ANNOTATIONS),
    predefined(25, "AnnotationDefault", ELEMENT_VALUE),
    predefined(26, "MethodParameters", "NB[RUNHFH]", 8),
    ...ON_TYPES,
  ],
  code: [
    predefined(0, "StackMapTable", STACK_MAP, 6),
    predefined(1, "LineNumberTable", "NH[PHH]"),
    predefined(2, "LocalVariableTable", LOCAL_VARIABLES),
    predefined(3, "LocalVariableTypeTable", LOCAL_VARIABLES),
    ...ON_TYPES,
  ],
};
