import { clipped } from "../wording.js";
import { dotted, memberKind, spellMember, visibility } from "../classfile/spelling.js";
import { Access, has, isMethod, type Member } from "../classfile/class-model.js";
import { type Difference, type Excuse, type Modifier, opposite, type Side } from "./difference.js";
import { missingError } from "./effect.js";

/** How a finding names the class and each side of the comparison. */
export interface Terms {
  /** In internal form. */
  readonly className: string;
  readonly isInterface: boolean;
  /** Such as "the base class" and "the Java 11 copy". */
  readonly copy: Readonly<Record<Side, string>>;
  /** Such as "Java 8 to 10" and "Java 11 and later". */
  readonly java: Readonly<Record<Side, string>>;
}

export interface Description {
  /** A predicate: it follows the name of the class. */
  readonly message: string;
  readonly consequence: string;
  readonly fix: string;
}

const EXCUSES: Readonly<Record<Exclude<Excuse, "links">, string>> = {
  "out-of-reach": "no caller can notice, because the class cannot be extended or instantiated from outside",
  "unknown-supertype":
    "harmless if a supertype from another library has it too, which cannot be seen from this jar",
};

export function describe(difference: Difference, terms: Terms): Description {
  const description = describeKind(difference, terms);
  const { excuse } = difference;
  if (excuse === undefined || excuse === "links") return description;
  const otherwise = excuse === "unknown-supertype" ? `; otherwise ${description.consequence}` : "";
  return { ...description, consequence: EXCUSES[excuse] + otherwise };
}

function describeKind(difference: Difference, terms: Terms): Description {
  const { className, copy, java } = terms;
  const { member } = difference;
  const it = member === undefined ? "is" : `has the ${named(className, member)} as`;
  const both = "in both copies";
  switch (difference.kind) {
    case "class-kind":
      return {
        message: `is ${difference.after}, but ${copy.before} is ${difference.before}`,
        consequence: `code that uses it as one kind gets IncompatibleClassChangeError or VerifyError where it is the other: ${difference.before} on ${java.before}, ${difference.after} on ${java.after}`,
        fix: `declare it as ${difference.before} ${both}`,
      };
    case "visibility":
      return {
        message: `${it} ${difference.after}, but ${difference.before} in ${copy.before}`,
        consequence: `callers get IllegalAccessError on ${java[difference.narrower]}`,
        fix: `make it ${difference.before} ${both}`,
      };
    case "modifier": {
      const { modifier, only } = difference;
      const [is, was] = only === "after" ? [modifier, "not"] : [`non-${modifier}`, modifier];
      return {
        message: `${it} ${is}, but ${was} in ${copy.before}`,
        consequence: modifierEffect(modifier, member, java[only], java.after),
        fix: `use the same modifiers ${both}`,
      };
    }
    case "supertype":
      return {
        message: hasOrLacks(difference.only, `the supertype ${dotted(difference.type)}`, terms),
        consequence: `callers that use it as that type get VerifyError, IncompatibleClassChangeError or ClassCastException on ${java[opposite(difference.only)]}`,
        fix: `extend or implement the same public types ${both}`,
      };
    case "permitted":
      return {
        message: hasOrLacks(difference.only, `the permitted subclass ${dotted(difference.type)}`, terms),
        consequence: `a switch over its subclasses that was compiled against ${copy[opposite(difference.only)]} throws MatchException on ${java[difference.only]}`,
        fix: `permit the same public subclasses ${both}`,
      };
    case "nested-class":
      return {
        message: `is a public nested class that only ${java.after} can load`,
        consequence: `callers get NoClassDefFoundError on ${java.before}`,
        fix: "add it to the base as well, or make it private or package-private",
      };
    case "member":
      return describeMember(difference.member, difference.only, terms);
    case "retyped":
      return {
        message: `has the ${named(className, difference.replacement)} where ${copy.before} has ${spellMember(className, difference.member)}`,
        consequence: `code compiled against ${copy.before} gets ${missingError(difference.member)} on ${java.after}`,
        fix: `use the same types ${both}`,
      };
    case "override":
      return {
        message: `${difference.only === "after" ? "declares" : "no longer declares"} the ${named(className, difference.member)}, which ${copy.before} ${difference.only === "after" ? `inherits from ${dotted(difference.inherited)}` : "declares"}`,
        ...(difference.excuse === undefined
          ? {
              consequence: `method references to it get BootstrapMethodError on ${java.after}, because ${dotted(difference.inherited)} is not public`,
              fix: `declare it ${both}`,
            }
          : {
              consequence: `callers link on every Java, and get the one of ${dotted(difference.inherited)} on ${java[opposite(difference.only)]}`,
              fix: `nothing if that is meant; otherwise declare it ${both}`,
            }),
      };
    case "throws":
      return {
        message: `declares that the ${named(className, difference.member)} throws ${clipped(difference.after)}, but ${clipped(difference.before)} in ${copy.before}`,
        consequence: `callers link, but can meet an exception that the compiler did not tell them of: the clause changes on ${java.after}`,
        fix: `use the same throws clause ${both}`,
      };
    case "constant":
      return {
        message: `${it} ${clipped(difference.after)}, but ${clipped(difference.before)} in ${copy.before}`,
        consequence: `compilers copy a constant into its users, so they keep the value that they were compiled with on ${java.after}`,
        fix: `use the same value ${both}, or return it from a method`,
      };
  }
}

function named(className: string, member: Member): string {
  return `${memberKind(member)} ${spellMember(className, member)}`;
}

function hasOrLacks(only: Side, what: string, { copy }: Terms): string {
  return only === "before"
    ? `lacks ${what} that ${copy.before} has`
    : `adds ${what} that ${copy.before} lacks`;
}

function describeMember(member: Member, only: Side, terms: Terms): Description {
  const { className, copy, java } = terms;
  const kind = memberKind(member);
  const implementers =
    has(member, Access.ABSTRACT) && only === "after"
      ? `, and its implementers AbstractMethodError on ${java.after}`
      : "";
  return {
    message: hasOrLacks(only, `the ${visibility(member)} ${named(className, member)}`, terms),
    consequence: `callers get ${missingError(member)} on ${java[opposite(only)]}${implementers}`,
    fix:
      only === "before"
        ? `add the ${kind} to ${copy.after}, or remove it from ${copy.before}`
        : `add the ${kind} to ${copy.before} too, or ${terms.isInterface ? "keep it out of" : "make it package-private in"} ${copy.after}`,
  };
}

/** `where` has the modifier; `later` has the versioned copy. */
function modifierEffect(
  modifier: Modifier,
  member: Member | undefined,
  where: string,
  later: string,
): string {
  switch (modifier) {
    case "static":
      return `callers get ${member === undefined ? "NoSuchMethodError for its constructors" : "IncompatibleClassChangeError"} on ${later}`;
    case "final":
      if (member !== undefined && !isMethod(member))
        return `callers that assign it get IllegalAccessError on ${where}`;
      return `subclasses${member ? " that override it" : ""} get IncompatibleClassChangeError (VerifyError before Java 16) on ${where}`;
    case "abstract":
      return `callers get ${member === undefined ? "InstantiationError" : "AbstractMethodError"} on ${where}`;
    case "sealed":
      return `subclasses that it does not permit get IncompatibleClassChangeError on ${where}`;
    case "synchronized":
      return `callers link, but the method takes the lock only on ${where}`;
    case "native":
      return `callers link, but the method needs a native library only on ${where}`;
  }
}
