import { dotted, spellMember } from "../classfile/spelling.js";
import { javaOf } from "../classfile/versions.js";
import { type TooNew, tooNewReferences } from "../links/jdk-references.js";
import { isMethod } from "../classfile/class-model.js";
import { DESCRIPTOR, type Entry } from "../model/entry.js";
import { layerName, spellSpans } from "../model/releases.js";
import type { Problem } from "../model/problem.js";
import type { Rule } from "./rule.js";

export const jdkApiUnavailable: Rule = {
  id: "jdk-api-unavailable",
  defaultSeverity: "warning",
  summary: "A class uses a JDK class or member that the Java it is meant for lacks.",

  checkClass(entry, { jar, intent: { minJava } }) {
    const promised = entry.release === undefined ? minJava : Math.max(entry.release, minJava ?? 0);
    const classFile = promised === undefined || entry.path === DESCRIPTOR ? undefined : entry.classFile();
    // A class that this Java cannot even load has a finding for that.
    if (promised === undefined || classFile === undefined || javaOf(classFile) > promised) return undefined;

    const { oldest, newest } = jar.platform.jdkApi();
    if (promised > newest) {
      return [
        {
          note: `the use of the JDK's API was not checked for Java ${promised}: the index ends at Java ${newest}`,
        },
      ];
    }
    const from = Math.max(promised, oldest);
    const { until } = jar.spanOf(entry);
    const problems =
      from < until ? tooNewReferences(jar, entry, from).map((use) => describe(entry, use, from, until)) : [];
    if (promised === from) return problems.length === 0 ? undefined : problems;
    return [
      ...problems,
      {
        note: `the use of the JDK's API was checked for Java ${oldest}, not ${promised}: the index starts there`,
      },
    ];
  },
};

function describe(
  entry: Entry,
  { owner, member, since, guarded }: TooNew,
  from: number,
  until: number,
): Problem {
  const error =
    member === undefined
      ? "NoClassDefFoundError"
      : isMethod(member)
        ? "NoSuchMethodError"
        : "NoSuchFieldError";
  return {
    severity: entry.release === undefined && !guarded ? "error" : "warning",
    subject: member === undefined ? owner : `${owner}.${member.key}`,
    message: `${dotted(entry.className)} uses ${member ? spellMember(owner, member, true) : dotted(owner)}, which came with Java ${since}`,
    consequence: `${error} on ${spellSpans({ from, until: Math.min(since, until) })} when that code runs${guarded ? ", but the code catches that" : ""}`,
    fix: `compile it with --release ${from} instead of -source and -target, and move code that needs the newer API to ${layerName(since)}`,
  };
}
