import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { checkJar } from "../../src/index.js";
import { tempFolder } from "../support/index.js";
import { applicationErrors, buildApplications } from "./differential/applications.js";

const APPLICATIONS = Number(process.env.MRJAR_DIFFERENTIAL_JARS ?? 60);
const FIRST_SEED = Number(process.env.MRJAR_SEED ?? 1);
const BATCH = 200;

function disagreement({ findings }, thrown) {
  const error = findings.find(({ severity }) => severity === "error");
  if (error !== undefined) return thrown.length > 0 ? undefined : `no run provokes: ${error.message}`;
  // A class that a library lacks in its own packages is a warning by design.
  const isWarned = ({ error: text }) =>
    findings.some(
      ({ throws, subject }) => throws === "NoClassDefFoundError" && text.endsWith(`${throws}: ${subject}`),
    );
  const missed = thrown.find((one) => !isWarned(one));
  return missed && `missed: ${missed.error}`;
}

test(
  `agrees with the JVM on ${APPLICATIONS} applications whose jars have mixed versions`,
  async () => {
    const folder = process.env.MRJAR_KEEP ?? tempFolder();
    const problems = [];
    let crashing = 0;
    for (let done = 0; done < APPLICATIONS; done += BATCH) {
      const batch = join(folder, `applications${done}`);
      mkdirSync(batch, { recursive: true });
      const seeds = Array.from(
        { length: Math.min(BATCH, APPLICATIONS - done) },
        (_, index) => FIRST_SEED + done + index,
      );
      const applications = buildApplications(batch, seeds);
      const thrown = applicationErrors(batch, applications);
      for (const { root, jars, steps } of applications) {
        const [input, ...classPath] = jars.map((jar) => join(batch, jar));
        const own = thrown.filter((error) => error.root === root);
        const problem = disagreement(await checkJar(input, { app: true, java: 25, classPath }), own);
        if (problem !== undefined) problems.push(`${problem} ${jars} ${JSON.stringify(steps)}`);
        crashing += Number(own.length > 0);
      }
    }
    process.stderr.write(`${APPLICATIONS} applications: ${crashing} crash on the JVM\n`);
    expect(problems).toEqual([]);
    // The generator must keep making both kinds, or agreement would mean nothing.
    expect(Math.min(crashing, APPLICATIONS - crashing)).toBeGreaterThan(APPLICATIONS / 10);
  },
  120_000 + APPLICATIONS * 2000,
);
