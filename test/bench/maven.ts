// Real applications for the benchmark, which Maven builds from published libraries.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { kept } from "./setup.js";

const BOOT = "3.4.1";
const COPY_DEPENDENCIES = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies";

const tag = (name, ...content) => `<${name}>${content.flat().join("")}</${name}>`;
const named = (coordinates) =>
  coordinates.split(":").map((part, at) => tag(["groupId", "artifactId", "version"][at], part));

/** Builds a project with one main class, unless that has been done, and gives its `target` folder. */
function built(name, { dependencies, main = "", annotation = "", plugin = "", goals = [] }) {
  const source = `package bench; ${annotation} public class Main { public static void main(String[] args) throws Exception { ${main} } }`;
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
  const project = kept(`${name}-${crc32([source, pom, goals].join()).toString(16)}`, (folder) => {
    mkdirSync(join(folder, "src/main/java/bench"), { recursive: true });
    writeFileSync(join(folder, "src/main/java/bench/Main.java"), source);
    writeFileSync(join(folder, "pom.xml"), pom);
    execFileSync("mvn", ["-q", "package", ...goals], { cwd: folder });
  });
  return join(project, "target");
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
    goals: [COPY_DEPENDENCIES, `org.springframework.boot:spring-boot-maven-plugin:${BOOT}:repackage`],
  });
  return { jar: join(target, "boot-1.jar"), libraries: join(target, "dependency") };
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

function withLibraries(name, program) {
  const target = built(name, { ...program, goals: [COPY_DEPENDENCIES] });
  return { jar: join(target, `${name}-1.jar`), libraries: join(target, "dependency") };
}

export const jarWithLibraries = () => withLibraries("libraries", SEVEN_LIBRARIES);

export const sparkApplication = () =>
  withLibraries("spark", {
    dependencies: ["org.apache.spark:spark-sql_2.12:3.5.3"],
    main: 'System.out.println(org.apache.spark.sql.SparkSession.builder().master("local").getOrCreate().range(5).count());',
  });

/** It shows whether a gain holds beyond the inputs that it was found on, so do not profile it. */
export const untunedApplication = () =>
  withLibraries("jena", {
    dependencies: ["org.apache.jena:jena-arq:5.2.0"],
    main: `
      org.apache.jena.rdf.model.Model model = org.apache.jena.riot.RDFDataMgr.loadModel(args[0]);
      org.apache.jena.query.ResultSetFormatter.out(org.apache.jena.query.QueryExecutionFactory.create(args[1], model).execSelect());`,
  });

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
export const tool = (name, coordinates) => withLibraries(name, { dependencies: [coordinates] }).libraries;
