import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { BALLAST, PACK200_BOMBS } from "../pack200/bombs.js";
import { jdkTool } from "../support/jdk.js";
import { alternate, beside, besideHeader, measure, peak, printTable, seconds } from "./measure.js";
import { check, keptFile, mrjar, published, work } from "./setup.js";

function* guava(budget) {
  const jar = published("com.google.guava:guava:33.6.0-jre");
  const [ours, theirs, output] = ["ours.pack.gz", "theirs.pack.gz", "unpacked.jar"].map((name) =>
    join(work, name),
  );
  const race = (...commands) => alternate(budget, ...commands.map((command) => () => measure(command)));
  const packing = race(mrjar("--pack", "--no-config", "-f", jar, "--output", ours), [
    jdkTool("pack200", 11),
    theirs,
    jar,
  ]);
  yield beside(
    `pack Guava, at ${(statSync(ours).size / statSync(theirs).size).toFixed(3)} of the size`,
    packing,
  );
  const unpack = mrjar("--unpack", "--no-config", "-f", theirs, "--output", output);
  yield beside("unpack Guava", race(unpack, [jdkTool("unpack200", 11), theirs, output]));
}

function* bombs() {
  for (const [name, build] of Object.entries(PACK200_BOMBS)) {
    const bomb = keptFile(`${name}.pack.gz`, () => gzipSync(build()));
    const late = keptFile(`${name} after noise.pack.gz`, () =>
      Buffer.concat([gzipSync(BALLAST), readFileSync(bomb)]),
    );
    const figures = [bomb, late].flatMap((path) => {
      const results = [measure(check(path), [2])];
      return [seconds(results), peak(results)];
    });
    yield [name, ...figures];
  }
}

export function pack200(budget) {
  printTable(besideHeader("JDK"), guava(budget));
  printTable(["Pack200 bomb", "Time to refuse", "Memory", "Time after 1 MB of noise", "Memory"], bombs());
}
