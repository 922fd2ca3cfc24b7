import { validate } from "../support/index.js";
import { JAVAS } from "../support/jdk.js";
import { seededRandom } from "../support/random.js";
import { DAMAGE, DESCRIPTOR_MUTATIONS, JAR_MUTATIONS } from "./modules/mutations.js";
import { pack, soundPlan } from "./modules/plan.js";
import { affects, probe } from "./modules/probe.js";

const JARS = Number(process.env.MRJAR_DIFFERENTIAL_JARS ?? 300);
const FIRST_SEED = Number(process.env.MRJAR_SEED ?? 1);

/** The rules that predict what the probe does. Those on API differences speak of callers that the probe is not. */
const RULES =
  `module-refused module-incomplete module-descriptor-mismatch automatic-module-name missing-provider
  provider-unusable base-too-new jdk-api-unavailable jdk-api-removed`.split(/\s+/);

function buildCase(seed) {
  const random = seededRandom(seed);
  const descriptorIn = random.pick([undefined, undefined, 8, 8, 8, 9, 9, 11, 17]);
  const isNamed = random.chance(descriptorIn === undefined ? 0.7 : 0.2);
  const plan = soundPlan({ descriptorIn, headers: isNamed ? ["Automatic-Module-Name: demo"] : [] });
  plan.listsPackages = random.chance(0.5);
  const isDamaged = descriptorIn && random.chance(0.1);
  const changes = Array.from({ length: isDamaged ? 1 : random.pick([1, 1, 1, 2]) }, () => {
    const usual = descriptorIn && random.chance(0.5) ? DESCRIPTOR_MUTATIONS : JAR_MUTATIONS;
    const mutations = isDamaged ? DAMAGE : usual;
    const name = random.pick(Object.keys(mutations));
    mutations[name](plan, random);
    return name;
  });
  const hasOptional = plan.module.requires.some((clause) => /^static (?!java\.sql)/.test(clause));
  const isModuleOn = (java) => isNamed || descriptorIn <= java;
  return {
    name: `case${seed}`,
    bytes: pack(plan),
    steps: plan.steps,
    changes,
    descriptorIn,
    isDamaged,
    hasOptional,
    isModuleOn,
  };
}

/**
 * A jar that claims to be no module is not judged as one. Another jar may bring a provider to the class path, or a
 * module of Java EE. Nothing but the probe asks for the class that it runs, so a package list may leave that out.
 */
function isJudged({ isModuleOn, hasOptional }, { java, path, outcome, detail }) {
  if (path === "class") return !detail.includes("Provider other.Provider not found");
  if (detail.startsWith("Module java.xml.bind not found")) return false;
  // Once the module has another name, the one that it required by its own name is a library like any other.
  if (detail.startsWith("Module demo not found, required by")) return false;
  // An optional module that is not at hand may bring a service, or the modules that some code needs.
  if (hasOptional && /does not read (?:module|a module that exports other)/.test(detail)) return false;
  return isModuleOn(java) && !(outcome === "ClassNotFoundException" && detail === "demo.app.Work");
}

/** The probe cannot ask for the service of an optional module that is not at hand. */
const isProbed = ({ rule, subject }) => rule !== "provider-unusable" || !subject.startsWith("other/Service ");

function disagreements(one, results) {
  const { findings, status } = validate(one.bytes, { minJava: 8, maxJava: 25 });
  const errors = findings.filter(({ rule, severity }) => severity === "error" && RULES.includes(rule));
  const problems = JAVAS.flatMap((java) => {
    const failures = results.filter((result) => result.java === java && result.outcome !== "ok");
    const predicted = errors.filter((finding) => affects(finding, java));
    const missed = failures.filter(
      (failure) => isJudged(one, failure) && !predicted.some(({ throws }) => throws === failure.outcome),
    );
    // A JVM stops at the first fault, so a second change may not show, and nothing does in a module that it refuses.
    const isRefusedAsPredicted =
      failures.some(({ step }) => step === "find" || step === "resolve") && missed.length === 0;
    const isStopped = failures.length > 0 && (one.changes.length > 1 || isRefusedAsPredicted);
    const unprovoked = predicted.filter(
      (finding) =>
        !isStopped && isProbed(finding) && !failures.some(({ outcome }) => outcome === finding.throws),
    );
    return [
      ...missed.map(({ path, outcome, detail }) => `missed on ${java} (${path} path): ${outcome}: ${detail}`),
      ...unprovoked.map(({ rule, throws, message }) => `no ${throws} on ${java}: ${rule}: ${message}`),
    ];
  });
  return {
    status,
    problems: [...problems, ...(one.isDamaged ? [] : serviceDisagreements(one, findings, results))],
  };
}

/** Where both paths make all providers, they make the same ones unless service-mismatch says otherwise. */
function serviceDisagreements({ descriptorIn }, findings, results) {
  return JAVAS.filter((java) => descriptorIn <= java).flatMap((java) => {
    const loads = results.filter(
      (result) => result.java === java && result.step === "load:demo.api.Service" && result.outcome === "ok",
    );
    const isReported = findings.some(
      (finding) =>
        finding.rule === "service-mismatch" &&
        finding.subject.startsWith("demo/api/Service") &&
        affects(finding, java),
    );
    if (loads.length < 2 || loads[1].detail.includes("Made")) return [];
    if (isReported === (loads[0].detail !== loads[1].detail)) return [];
    return `service-mismatch is wrong on ${java}: ${loads[0].detail} against ${loads[1].detail}`;
  });
}

test(
  `agrees with five JVMs on the modules and services of ${JARS} mutated jars`,
  () => {
    const cases = Array.from({ length: JARS }, (_, index) => buildCase(FIRST_SEED + index));
    const tally = { failing: 0, sound: 0 };
    const problems = probe(cases, process.env.MRJAR_KEEP).flatMap((results, index) => {
      const one = cases[index];
      const { status, problems } = disagreements(one, results);
      const fails = results.some((result) => result.outcome !== "ok" && isJudged(one, result));
      tally.failing += Number(fails);
      tally.sound += Number(!fails && status !== "invalid");
      return problems.slice(0, 1).map((problem) => `${one.name} (${one.changes}): ${problem}`);
    });
    process.stderr.write(`${JARS} jars: ${tally.failing} fail on a JVM, ${tally.sound} run and pass\n`);
    expect(problems).toEqual([]);
    // The mutations must keep making both kinds, or agreement would mean nothing.
    expect(Math.min(tally.failing, tally.sound)).toBeGreaterThan(JARS / 10);
  },
  120_000 + JARS * 500,
);
