/** Reserved keywords and literals (JLS 3.9, 3.10), which no part of a module's, package's or class's name may be. */
export const RESERVED = new Set(
  `_ abstract assert boolean break byte case catch char class const continue default do double else enum extends false
  final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void
  volatile while`.split(/\s+/),
);

// Unicode's properties need ICU, which some builds of Node lack, and each Java knows another version of Unicode. So these
// list what is sure to be illegal: in ASCII all of it, and beyond that the spaces, punctuation and symbols that editors
// and damaged encodings leave behind. Most control characters and the invisible ones are legal, except at the start.
const NO_PART =
  /[\t-\r\x1c-#%-/:-@[-^`{-~\xa0\xa1\xa6-\xa9\xab\xac\xae-\xb4\xb6-\xb9\xbb-\xbf\xd7\xf7\u2000-\u200a\u2010-\u2029\u202f-\u203e\u2190-\u2bff\u3000-\u3004\uff0c-\uff0f\ufffd]/; // eslint-disable-line no-control-regex
const NO_START = /^(?:$|[\0-\x1b\d\x7f-\x9f\xad\u200b-\u200f\u2060-\u2064\ufeff]|[\u0300-\u036f])/; // eslint-disable-line no-control-regex

/** Why this dotted name is not legal for a module, a package or a class. It is `undefined` for a legal name. */
export function nameProblem(name: string): string | undefined {
  for (const part of name.split(".")) {
    if (RESERVED.has(part)) return `"${part}" is a reserved word`;
    if (NO_START.test(part) || NO_PART.test(part))
      return part === "" ? "a part of it is empty" : `"${part}" is not a Java identifier`;
  }
  return undefined;
}

/** Whether Java allows this name, in internal form, for a package or a class. */
export function isLegalName(name: string): boolean {
  return nameProblem(name.replaceAll("/", ".")) === undefined;
}

/** On the class path, ServiceLoader asks only that a line starts as an identifier and goes on with such characters or dots. */
export function isProviderLine(line: string): boolean {
  return !line.startsWith(".") && !NO_START.test(line) && !NO_PART.test(line.replaceAll(".", ""));
}
