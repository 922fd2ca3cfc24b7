// Real applications for the benchmark, which Maven builds from published libraries.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { saved, work } from "./setup.js";

const BOOT = "3.4.1";
const COPY_DEPENDENCIES = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";

const tag = (name, ...content) => `<${name}>${content.flat().join("")}</${name}>`;
const named = (coordinates) =>
  coordinates.split(":").map((part, at) => tag(["groupId", "artifactId", "version"][at], part));

/** Builds a project with one main class, unless that has been done, and gives its `target` folder. */
function built(name, { dependencies, main = "", annotation = "", plugin = "", goals = [] }) {
  const target = join(work, name, "target");
  if (existsSync(target)) return target;
  mkdirSync(join(work, name, "src/main/java/bench"), { recursive: true });
  saved(
    `${name}/src/main/java/bench/Main.java`,
    `package bench; ${annotation} public class Main { public static void main(String[] args) throws Exception { ${main} } }`,
  );
  const pom = tag(
    "project",
    tag("modelVersion", "4.0.0"),
    named(`bench:${name}:1`),
    tag("properties", tag("maven.compiler.source", 17), tag("maven.compiler.target", 17)),
    tag(
      "dependencies",
      dependencies.map((one) => tag("dependency", named(one))),
    ),
    tag("build", tag("plugins", plugin)),
  );
  execFileSync("mvn", ["-q", "-f", saved(`${name}/pom.xml`, pom), "package", ...goals]);
  return target;
}

/** A Spring Boot application with two web stacks and a database. */
export function bootApplication() {
  const target = built("boot", {
    dependencies: [
      ...["web", "webflux", "data-jpa"].map(
        (name) => `org.springframework.boot:spring-boot-starter-${name}:${BOOT}`,
      ),
      "com.h2database:h2:2.3.232",
      "org.postgresql:postgresql:42.7.4",
    ],
    annotation: "@org.springframework.boot.autoconfigure.SpringBootApplication",
    main: "org.springframework.boot.SpringApplication.run(Main.class, args);",
    goals: [`org.springframework.boot:spring-boot-maven-plugin:${BOOT}:repackage`],
  });
  return join(target, "boot-1.jar");
}

/** A program that uses seven libraries, most of which are multi-release jars. */
const SEVEN_LIBRARIES = {
  dependencies: [
    "com.fasterxml.jackson.core:jackson-databind:2.18.2",
    "com.github.mwiede:jsch:2.27.5",
    "com.google.guava:guava:33.4.0-jre",
    "com.h2database:h2:2.3.232",
    "org.apache.logging.log4j:log4j-core:2.24.3",
    "org.bouncycastle:bcprov-jdk18on:1.81",
    "org.yaml:snakeyaml:2.3",
  ],
  main: `
    Object settings = new org.yaml.snakeyaml.Yaml().load(args[0]);
    String json = new com.fasterxml.jackson.databind.ObjectMapper().writeValueAsString(settings);
    java.security.Security.addProvider(new org.bouncycastle.jce.provider.BouncyCastleProvider());
    new com.jcraft.jsch.JSch().addIdentity(args[1]);
    java.sql.DriverManager.getConnection(args[2]).close();
    org.apache.logging.log4j.LogManager.getLogger().info(com.google.common.base.Splitter.on(',').splitToList(json));`,
};

export function jarWithLibraries() {
  const target = built("libraries", { ...SEVEN_LIBRARIES, goals: [COPY_DEPENDENCIES] });
  return { jar: join(target, "libraries-1.jar"), libraries: join(target, "dependency") };
}

export function shadedJar() {
  const transformer = (name, ...content) =>
    `<transformer implementation="org.apache.maven.plugins.shade.resource.${name}ResourceTransformer">${content.join("")}</transformer>`;
  const signatures = ["SF", "DSA", "RSA"].map((end) => tag("exclude", `META-INF/*.${end}`));
  const plugin = tag(
    "plugin",
    named("org.apache.maven.plugins:maven-shade-plugin:3.6.2"),
    tag(
      "configuration",
      tag("filters", tag("filter", tag("artifact", "*:*"), tag("excludes", signatures))),
      tag(
        "transformers",
        transformer("Services"),
        transformer("Manifest", tag("manifestEntries", tag("Multi-Release", true))),
      ),
    ),
  );
  return join(built("shaded", { ...SEVEN_LIBRARIES, plugin, goals: ["shade:shade"] }), "shaded-1.jar");
}

/** The folder that holds a published tool and all that it needs. */
export const tool = (name, coordinates) =>
  join(built(name, { dependencies: [coordinates], goals: [COPY_DEPENDENCIES] }), "dependency");
