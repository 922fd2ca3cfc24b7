import { blocks } from "./setup.js";

export const plugin = (name, version, body = "") =>
  `<plugin><artifactId>maven-${name}-plugin</artifactId><version>${version}</version>${body}</plugin>`;

const JAVA_11 = `<executions><execution><id>java11</id><goals><goal>compile</goal></goals><configuration>
  <release>11</release><multiReleaseOutput>true</multiReleaseOutput>
  <compileSourceRoots><root>\${project.basedir}/src/main/java11</root></compileSourceRoots>
</configuration></execution></executions>`;

const MANIFEST = `<configuration><forceCreation>true</forceCreation><archive><manifestEntries>
  <Multi-Release>true</Multi-Release>
</manifestEntries></archive></configuration>`;

/** A parent with the blocks of the docs. The version is the property `revision`. */
export function rootPom(modules, { plugins = blocks("Maven")[1], more = "" } = {}) {
  return `<project><modelVersion>4.0.0</modelVersion>
    <groupId>test.mrjar</groupId><artifactId>root</artifactId><version>\${revision}</version>
    <packaging>pom</packaging>
    <modules>${modules.map((name) => `<module>${name}</module>`).join("")}</modules>
    <properties>
      <revision>1.0</revision><maven.compiler.release>8</maven.compiler.release>
      <maven.install.skip>true</maven.install.skip><maven.test.skip>true</maven.test.skip>
      <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    </properties>
    ${blocks("Maven")[0]}${more}
    <build>
      <pluginManagement><plugins>
        ${plugin("resources", "3.3.1")}${plugin("surefire", "3.5.2")}${plugin("install", "3.1.4")}
        ${plugin("compiler", "3.14.1", JAVA_11)}${plugin("jar", "3.4.2", MANIFEST)}
        ${plugin("war", "3.4.0", "<configuration><failOnMissingWebXml>false</failOnMissingWebXml></configuration>")}
      </plugins></pluginManagement>
      <plugins>${plugins}</plugins>
    </build>
  </project>`;
}

export const modulePom = (name, body = "") => ({
  [`${name}/pom.xml`]: `<project><modelVersion>4.0.0</modelVersion>
    <parent><groupId>test.mrjar</groupId><artifactId>root</artifactId><version>\${revision}</version></parent>
    <artifactId>${name}</artifactId>${body}</project>`,
});

export const dependsOn = (name) => `<dependencies><dependency>
  <groupId>test.mrjar</groupId><artifactId>${name}</artifactId><version>\${revision}</version>
</dependency></dependencies>`;
