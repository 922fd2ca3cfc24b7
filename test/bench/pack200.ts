import { statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { BALLAST, PACK200_BOMBS } from "../pack200/bombs.js";
import { jdkTool } from "../support/jdk.js";
import { alternate, measure, peak, printTable, ratio, seconds } from "./measure.js";
import { check, mrjar, published, saved, work } from "./setup.js";

function* guava(runs) {
  const jar = published("com.google.guava:guava:33.6.0-jre");
  const [ours, theirs, output] = ["ours.pack.gz", "theirs.pack.gz", "unpacked.jar"].map((name) =>
    join(work, name),
  );
  const race = (...commands) => {
    const [we, they] = alternate(runs, ...commands.map((command) => () => measure(command)));
    return [
      ratio(we, they, "wall"),
      ratio(we, they, "cpu"),
      seconds(we),
      seconds(they),
      peak(we),
      peak(they),
    ];
  };
  const packing = race(mrjar("--pack", "--no-config", "-f", jar, "--output", ours), [
    jdkTool("pack200", 11),
    theirs,
    jar,
  ]);
  yield [
    `pack Guava, at ${(statSync(ours).size / statSync(theirs).size).toFixed(3)} of the size`,
    ...packing,
  ];
  yield [
    "unpack Guava",
    ...race(mrjar("--unpack", "--no-config", "-f", theirs, "--output", output), [
      jdkTool("unpack200", 11),
      theirs,
      output,
    ]),
  ];
}

function* bombs() {
  for (const [name, build] of Object.entries(PACK200_BOMBS)) {
    const bomb = gzipSync(build());
    const figures = [bomb, Buffer.concat([gzipSync(BALLAST), bomb])].flatMap((bytes) => {
      const results = [measure(check(saved("bomb.pack.gz", bytes)), [2])];
      return [seconds(results), peak(results)];
    });
    yield [name, ...figures];
  }
}

export function pack200(runs) {
  printTable(
    ["Work", "Wall ratio", "CPU ratio", "Our time", "JDK's time", "Our memory", "JDK's memory"],
    guava(runs),
  );
  printTable(["Pack200 bomb", "Time to refuse", "Memory", "Time after 1 MB of noise", "Memory"], bombs());
}
