import { versionlessName, versionlessPath } from "../../src/config/versionless.js";

test.each(
  `1 1.0 v2.3.4 1.0-SNAPSHOT 1-SNAPSHOT SNAPSHOT 1.0.0-rc.1 1.0-RC2-SNAPSHOT 5.0.0-M3 2.0-alpha-1 2.0-beta9 4.1.100.Final
   5.3.1.RELEASE 9.4.53.v20231009 1.0-20260105.101112-3 1-20260105.101112-3 20240303 1.2.3+build.7 1.2-5-gabc1234-dirty
   1.9.0-1.0.13 r09 3f2a9c1 1.0-incubating 1.0.0-preview 1.0rc1 1.0.0-dev.3+ab12 1.0-main-SNAPSHOT 1.0.0-feature-x-SNAPSHOT`.split(
    /\s+/,
  ),
)("drops the version %s, and keeps a classifier", (version) => {
  expect(versionlessName(`my-app-${version}.jar`)).toBe("my-app.jar");
  expect(versionlessName(`my-app-${version}-all.jar`)).toBe("my-app-all.jar");
});

test.each([
  ["app.jar", "app.jar"],
  ["1.0.jar", "1.0.jar"],
  ["commons-lang3-3.14.0.jar", "commons-lang3.jar"],
  ["log4j-1.2-api-2.20.0.jar", "log4j-1.2-api.jar"],
  ["jsr-305-3.0.jar", "jsr-305.jar"],
  ["engine-3d-1.0.jar", "engine-3d.jar"],
  ["guava-33.0.0-jre.jar", "guava-jre.jar"],
  ["app-1.0-java-11.jar", "app-java-11.jar"],
  ["akka_2.13-2.6.21.jar", "akka_2.13.jar"],
  ["akka_2.13.jar", "akka_2.13.jar"],
  ["netty-4.1.1.Final-linux-x86_64.jar", "netty-linux-x86_64.jar"],
  ["org.eclipse.osgi_3.18.0.v20220516-2155.jar", "org.eclipse.osgi.jar"],
  ["tool_1.2-1_amd64.deb", "tool_amd64.deb"],
  ["tool-1.2.tar.gz", "tool.tar.gz"],
  ["APP-1.0.JAR", "APP.JAR"],
])("%s is %s", (name, bare) => expect(versionlessName(name)).toBe(bare));

test("every part of a nested path loses its version", () => {
  expect(versionlessPath("repo/1.0/d-1.0.zip!/d-1.0/lib/x-2.jar")).toBe("repo//d.zip!/d/lib/x.jar");
});
