import { RULES } from "../../../validators/rules/index.js";
import { ruleList } from "./explain.js";

export function helpText(): string {
  return `Usage: mrjar-check [options] <path...>
       mrjar-check [options] --prepublish [DIR]

Checks multi-release jars, and says what breaks, on which Java, and how to fix it.
A path is a jar, a directory of jars, an archive that holds jars, - for standard input,
or the group:artifact:version of a jar that Maven or Gradle has downloaded.

Report
  --format FORMAT          text (the default), markdown, html, json, sarif, junit or github
  -o, --output FILE        write the report to FILE
  --strict, --no-strict    whether warnings fail too
  -v, --verbose            show every finding, and fold no long runs
  --no-color               no colour, as with NO_COLOR
  --layers[=FILTER]        show which copy of each versioned entry a Java loads
  --diff CLASS             show the members of a class in each layer, and check nothing

What the jar promises
  --min-java N             the oldest Java that it must run on
  --max-java N             the newest Java that it must run on
  --java N                 both at once
  --expect-releases 11,17  the version directories that it must have
  --expect-module NAME     the name that it must have as a module
  --previous OLD.jar       the last published jar: nothing of it may be lost

Several jars
  --app, --no-app          each input is an application: does it run on the Javas that count?
  --class-path PATH        the input's dependencies, as for java: a.jar:classes:lib/*, or @FILE
  --module-path PATH       the same, as modules

Before publishing
  --prepublish [DIR]       check the jars that the Maven, Gradle or npm project in DIR will publish
  --non-recursive          with --prepublish: leave out the project's modules

Configuration (options win over it)
  --config FILE            read FILE, not the nearest mrjar-check.json or key in package.json
  --no-config              read no configuration
  --baseline FILE          fail only on findings that FILE does not hold
  --write-baseline FILE    accept today's findings, and write them to FILE

Resources (a SIZE may end in K, M, G or T)
  -j, --jobs N             check N jars at a time (default: at most one for each core)
  --max-entries N          entries in one archive
  --max-class-size SIZE    bytes in one class
  --max-manifest-size SIZE bytes in a manifest, signature file or service file
  --max-inflated SIZE      bytes inflated from one input
  --max-ratio N            inflated bytes for each byte of input
  --max-depth N            archives inside archives
  --max-buffered SIZE      bytes held in memory; a larger jar goes to a file
  --max-header-size SIZE   bytes in a header of a tar, ar or cpio archive

Help
  --explain RULE           what a rule means, what a JVM does, and how to fix it
  --explain ERROR          the rules that predict an error, such as NoSuchMethodError
  -h, --help               this text
  --version                the version

Exit code: 0 passed, 1 failed, 2 could not check.

Rules
${ruleList(RULES)}
`;
}
