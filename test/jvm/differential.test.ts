import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { tempFolder, validate } from "../support/index.js";
import { buildCases, linkageErrors } from "./differential/cases.js";

const JARS = Number(process.env.MRJAR_DIFFERENTIAL_JARS ?? 60);
const FIRST_SEED = Number(process.env.MRJAR_SEED ?? 1);
const BATCH = 200;

function disagreements({ root, bytes }, thrown) {
  const { status, findings } = validate(bytes);
  const errors = findings.filter(({ severity }) => severity === "error");
  const links = findings.filter(({ rule }) => rule === "broken-link");
  const callerOf = ({ entry }) => entry.slice(entry.indexOf(root), -".class".length).replaceAll("/", ".");
  const isKnown = ({ name, door, release }) => {
    if (name.endsWith(".Client")) return errors.length > 0;
    const started = links.filter((link) => (link.release ?? 8) <= release);
    if (door === "public") return started.some(({ severity }) => severity === "error");
    // A finding starts at the release from which the caller is reachable, and a forced run can fail before that.
    return door === "unasked" || started.length > 0 || links.some((link) => callerOf(link) === name);
  };
  const isProvoked = (link) =>
    thrown.some(({ name, release }) => release === (link.release ?? 8) && name === callerOf(link));
  const unprovoked = links.filter((link) => link.severity === "error" && !isProvoked(link));
  return {
    status,
    problems: [
      ...thrown
        .filter((error) => !isKnown(error))
        .map(({ name, release, door, error }) => `missed in ${name} (${door}) on ${release}: ${error}`),
      ...unprovoked.map(({ message }) => `no run provokes: ${message}`),
    ],
  };
}

test(
  `agrees with the JVM on ${JARS} generated jars`,
  () => {
    const folder = process.env.MRJAR_KEEP ?? tempFolder();
    const problems = [];
    const tally = { crashing: 0, sound: 0 };
    for (let done = 0; done < JARS; done += BATCH) {
      const batch = join(folder, `batch${done}`);
      mkdirSync(batch, { recursive: true });
      const cases = buildCases(
        batch,
        Array.from({ length: Math.min(BATCH, JARS - done) }, (_, index) => FIRST_SEED + done + index),
      );
      const thrown = linkageErrors(batch, cases);
      for (const one of cases) {
        const own = thrown.filter(({ root }) => root === one.root);
        const result = disagreements(one, own);
        problems.push(
          ...result.problems.slice(0, 2).map((problem) => `${problem} ${JSON.stringify(one.steps)}`),
        );
        tally.crashing += Number(own.length > 0);
        tally.sound += Number(own.length === 0 && result.status !== "invalid");
      }
    }
    process.stderr.write(`${JARS} jars: ${tally.crashing} crash on the JVM, ${tally.sound} run and pass\n`);
    expect(problems).toEqual([]);
    // The generator must keep making both kinds, or agreement would mean nothing.
    expect(Math.min(tally.crashing, tally.sound)).toBeGreaterThan(JARS / 10);
  },
  120_000 + JARS * 2000,
);
