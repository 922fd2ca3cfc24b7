<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.mrjarcheck</groupId>
    <artifactId>mrjar-check-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>org.mrjarcheck.gradle.plugin</artifactId>
  <packaging>pom</packaging>

  <name>mrjar-check Gradle plugin marker</name>
  <description>Leads Gradle from the plugin id org.mrjarcheck to the plugin's jar</description>

  <dependencies>
    <dependency>
      <groupId>org.mrjarcheck</groupId>
      <artifactId>mrjar-check-gradle-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
