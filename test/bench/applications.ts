import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { delimiter, join } from "node:path";
import { jdkTool } from "../support/jdk.js";
import { chainOfLibraries } from "../support/large-jars.js";
import { bootApplication, jarWithLibraries, tool, untunedApplication } from "./maven.js";
import { alternate, beside, besideHeader, measure, printTable } from "./measure.js";
import { check, jarsIn, saved, work } from "./setup.js";

/** Starts JarHC with a repository that knows nothing, so that it looks nothing up on the network. */
const OFFLINE_JARHC = `
import java.util.*;
import org.jarhc.app.*;
import org.jarhc.artifacts.*;

public class Offline implements Repository {
  public List<Artifact> findArtifacts(String checksum) { return List.of(); }
  public Optional<java.io.InputStream> downloadArtifact(Artifact artifact) { return Optional.empty(); }
  public List<ArtifactVersion> getVersions(String group, String artifact) { return List.of(); }
  public List<org.jarhc.pom.Dependency> getDependencies(Artifact artifact) { return List.of(); }

  public static void main(String[] args) {
    Options options = new Options();
    options.setRelease(17);
    options.addReportFile(args[0]);
    for (String jar : List.of(args).subList(1, args.length)) options.addClasspathJarPath(jar);
    Application application = new Application(org.slf4j.helpers.NOPLogger.NOP_LOGGER);
    application.setRepository(new Offline());
    System.exit(application.run(options));
  }
}`;

const app = (...args) => check("--app", "--java", "17", ...args);

/** JarHC 3.0.0 cannot read the classes of JDK 25. Its text report throws on an empty cell, so it writes JSON. */
function jarhc(libraries) {
  const classPath = [work, ...jarsIn(tool("jarhc", "org.jarhc:jarhc:3.0.0"))].join(delimiter);
  execFileSync(jdkTool("javac", 21), ["-cp", classPath, saved("Offline.java", OFFLINE_JARHC)]);
  return [jdkTool("java", 21), "-cp", classPath, "Offline", join(work, "jarhc.json"), ...jarsIn(libraries)];
}

function row(name, budget, command, peer, most) {
  const sides = [() => measure(command, [0, 1]), () => measure(peer)];
  return beside(name, alternate(budget, ...sides), most);
}

function besideJdeps(name, budget, { jar, libraries }) {
  const classPath = ["--class-path", jarsIn(libraries).join(delimiter), jar];
  const jdeps = [jdkTool("jdeps"), "-R", "--multi-release", "17", ...classPath];
  return row(`${name}, beside \`jdeps -R\``, budget, app(...classPath), jdeps, { ratio: 0.5 });
}

function generated(count) {
  mkdirSync(join(work, `chain${count}`));
  const { main, libraries } = chainOfLibraries(count);
  libraries.forEach((bytes, index) => saved(`chain${count}/${index}.jar`, bytes));
  return app("--class-path", join(work, `chain${count}/*`), saved(`chain${count}.jar`, main));
}

function* rows(budget) {
  const { jar, libraries } = bootApplication();
  const most = { ratio: 0.25, memory: 400 };
  yield row("Spring Boot application, beside JarHC", budget, app(jar), jarhc(libraries), most);
  yield besideJdeps("A jar and its libraries", budget, jarWithLibraries());
  yield besideJdeps("A program on Jena (not tuned on)", budget, untunedApplication());
  yield row("2,000 libraries, beside 200", budget, generated(2000), generated(200), { ratio: 10 });
}

export const applications = (budget) => printTable(besideHeader("Peer"), rows(budget));
