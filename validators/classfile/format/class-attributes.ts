import { u2, u4 } from "../../bytes.js";
import * as Access from "../access.js";
import * as Tag from "../tags.js";
import {
  type AttributeKind,
  attributeKinds,
  checkAttributes,
  checkRows,
  listOfClasses,
  MARKERS,
  OF_DECLARATIONS,
  oneConstant,
} from "./attributes.js";
import { type FormatCheck, Major, Role } from "./check.js";
import { classFlagsFault } from "./flags.js";

const BRACKET = 0x5b;
const INNER_ROW = 8;
export const MODULE_FLAG = 0x8000;
/** The flags of an InnerClasses row that a JVM keeps. */
const INNER_FLAGS = 0x763f;

const LOADABLE = new Set([
  Tag.INTEGER,
  Tag.FLOAT,
  Tag.LONG,
  Tag.DOUBLE,
  Tag.CLASS,
  Tag.STRING,
  Tag.METHOD_HANDLE,
  Tag.METHOD_TYPE,
  Tag.DYNAMIC,
]);

interface Findings {
  readonly flags: number;
  bootstraps: number;
  nestAttributes: number;
}

function ofNest(checkContent: (check: FormatCheck, content: number) => void): AttributeKind<Findings> {
  return {
    since: Major.JAVA_11,
    check(check: FormatCheck, content: number, found: Findings): void {
      if (++found.nestAttributes > 1) check.refuse("it has both a NestHost and a NestMembers attribute");
      checkContent(check, content);
    },
  };
}

const checkPermitted = listOfClasses("PermittedSubclasses");

const OF_CLASSES = attributeKinds<Findings>({
  ...OF_DECLARATIONS,
  ...MARKERS,
  SourceFile: { check: oneConstant("SourceFile", Tag.UTF8) },
  SourceDebugExtension: {},
  InnerClasses: { check: checkInnerClasses },
  EnclosingMethod: { since: Major.JAVA_5, check: checkEnclosingMethod },
  BootstrapMethods: { since: Major.JAVA_7, check: checkBootstraps },
  NestHost: ofNest(oneConstant("NestHost", Tag.CLASS)),
  NestMembers: ofNest(listOfClasses("NestMembers")),
  Record: { since: Major.JAVA_16, check: checkRecord },
  PermittedSubclasses: {
    since: Major.JAVA_17,
    check(check, content, { flags }) {
      if (flags & Access.FINAL) check.refuse("it is both final and sealed");
      checkPermitted(check, content);
    },
  },
});

const OF_COMPONENTS = attributeKinds<undefined>(OF_DECLARATIONS);

export function checkClassAttributes(check: FormatCheck, flags: number): void {
  const found = { flags, bootstraps: 0, nestAttributes: 0 };
  checkAttributes(check, check.layout.attributes, OF_CLASSES, found);
  if (check.lastBootstrap >= found.bootstraps)
    check.refuse("a constant uses a bootstrap method that its BootstrapMethods attribute lacks");
}

/** JVMS 4.7.6. */
function checkInnerClasses(check: FormatCheck, content: number): void {
  const { bytes, pool, major } = check;
  const end =
    major >= Major.JAVA_5
      ? checkRows(check, content, INNER_ROW)
      : content + 2 + INNER_ROW * u2(bytes, content);
  const rows = new Set<string>();
  for (let at = content + 2; at < end; at += INNER_ROW) {
    check.constant(at, Tag.CLASS, "InnerClasses");
    check.optionalConstant(at + 2, Tag.CLASS, "InnerClasses");
    check.optionalConstant(at + 4, Tag.UTF8, "InnerClasses");
    const [inner, outer, flags] = [u2(bytes, at), u2(bytes, at + 2), u2(bytes, at + 6)];
    const known = rows.size;
    let fault = classFlagsFault(flags, major);
    if (major >= Major.JAVA_9 && flags & MODULE_FLAG) fault = "has the flag of a module";
    else if (inner === outer) fault = "is nested in itself";
    else if (outer !== 0 && check.firstByte(pool.first(outer)) === BRACKET) fault = "is nested in an array";
    else if (
      rows.add(String.fromCharCode(inner, outer, u2(bytes, at + 4), flags & INNER_FLAGS)).size === known &&
      major >= Major.JAVA_5
    )
      fault = "is listed twice";
    if (fault !== undefined)
      check.refuse(`in its InnerClasses attribute, ${check.quoted(pool.first(inner))} ${fault}`);
  }
}

/** JVMS 4.7.7. */
function checkEnclosingMethod(check: FormatCheck, content: number): void {
  check.layout.verifyLength(content, 4);
  check.constant(content, Tag.CLASS, "EnclosingMethod");
  check.optionalConstant(content + 2, Tag.NAME_AND_TYPE, "EnclosingMethod");
}

/** JVMS 4.7.23. */
function checkBootstraps(check: FormatCheck, content: number, found: Findings): void {
  const { bytes, pool, layout } = check;
  const end = layout.attributeEnd(content);
  found.bootstraps = u2(bytes, content);
  let at = content + 2;
  for (let left = found.bootstraps; left > 0 && at <= end; left--) {
    const next = at + 4 + 2 * u2(bytes, at + 2);
    if (next <= end) {
      check.constant(at, Tag.METHOD_HANDLE, "BootstrapMethods");
      for (at += 4; at < next; at += 2)
        if (!LOADABLE.has(pool.tag(u2(bytes, at))))
          check.refuse("a bootstrap method has an argument that is no loadable constant");
    }
    at = next;
  }
  layout.verifyLength(content, at - content);
}

/** JVMS 4.7.30. */
function checkRecord(check: FormatCheck, content: number): void {
  const { bytes, layout } = check;
  const end = layout.attributeEnd(content);
  let at = content + 2;
  for (let left = u2(bytes, content); left > 0 && at <= end; left--) {
    const component = at;
    at += 6;
    for (let attributes = u2(bytes, component + 4); attributes > 0 && at <= end; attributes--)
      at += 6 + u4(bytes, at + 2);
    if (at > end) break;
    check.mustBe(Role.FIELD_NAME, u2(bytes, component));
    check.mustBe(Role.FIELD_DESCRIPTOR, u2(bytes, component + 2));
    checkAttributes(check, component + 4, OF_COMPONENTS, undefined);
  }
  layout.verifyLength(content, at - content);
}
