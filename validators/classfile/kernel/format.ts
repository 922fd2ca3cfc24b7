// The layout of the answers that the kernel makes on its heap. All numbers are words, and count from the answer's start.

/** Each answer starts with its length. */
export const LENGTH = 0;

// A record has four words: a fingerprint, and the offsets in the class that tell its texts.
export const RECORD = 4;
export const LOW = 0;
export const HIGH = 1;
// A name may be a part of a descriptor.
export const TEXT = 2;
export const TEXT_LENGTH = 3;
/** In place of the offset of a text: the name of Throwable, which a class need not hold. */
export const THROWABLE_TEXT = -1;
export const THROWABLE = "java/lang/Throwable";
// A signature has the offsets of two whole texts.
export const NAME = 2;
export const DESCRIPTOR = 3;

// The answer of `listMembers` has a record for each member, with more words, and then a hash table of their numbers plus one.
export const MEMBER_COUNT = 1;
/** The number of the first member that repeats an earlier one, or -1. */
export const REPEATED_MEMBER = 2;
export const INDEX_MASK = 3;
export const FIRST_MEMBER = 4;
export const MEMBER = 8;
export const FLAGS = 4;
export const START = 5;
/** Where the instructions start, or 0. */
export const CODE = 6;
/** The content of a method's Exceptions attribute or of a field's ConstantValue, or 0. */
export const DETAIL = 7;

// The answer of `finish` has records, the number of uses before each section, and the uses.
export const FIRST_SECTION = 1;
export const FIRST_USE = 2;
export const USE = 4;
/** Its kind and flags, and above those the offset of its instruction. */
export const HOW = 0;
export const OWNER = 1;
/** The record of a member's signature, or of the name to which a value is converted. */
export const SECOND = 2;
/**
 * For a reference, the record of its last repeat, which holds an offset and the record of the repeat before it. For a use with
 * operands, a record that holds their number and then their slots.
 */
export const MORE = 3;

// The first eight kinds are the instructions from `getstatic` on.
export const INVOKEVIRTUAL = 4;
export const INVOKEINTERFACE = 7;
export const EXTENDS = 8;
export const IMPLEMENTS = 9;
export const CLASS = 10;
export const NEW = 11;
export const LAMBDA = 12;
export const CONVERT = 13;
/** A string literal that may name a class or a file. */
export const STRING = 14;
export const KIND_BITS = 15;
export const IN_LAMBDA = 16;
export const ON_INTERFACE = 32;
/** An `ldc` makes the reference. */
export const LITERAL = 64;
/** See `settleOwnFields`. */
export const SETTLED = 128;
export const OFFSET_SHIFT = 8;

// A slot of the stack or the locals is 0 if nothing is known of it. A class is the record of its name times `CLASS_SLOT`, plus the
// dimensions of an array. A literal is the negative of its text's record, less one for a class.
export const CLASS_SLOT = 64;
export const DIMENSIONS = 255;
/** The second slot of a long or a double. */
export const SECOND_HALF = 1;
