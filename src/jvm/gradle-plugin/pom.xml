<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.mrjarcheck</groupId>
    <artifactId>mrjar-check-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>mrjar-check-gradle-plugin</artifactId>

  <name>mrjar-check Gradle plugin</name>
  <description>Checks and repairs the jars of a Gradle build before they are published</description>

  <dependencies>
    <dependency>
      <groupId>org.mrjarcheck</groupId>
      <artifactId>mrjar-check-launcher</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The last API before Gradle 8, so that the plugin uses nothing that some Gradle 8 lacks. -->
    <dependency>
      <groupId>dev.gradleplugins</groupId>
      <artifactId>gradle-api</artifactId>
      <version>7.6.4</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.codehaus.groovy</groupId>
      <artifactId>groovy</artifactId>
      <version>3.0.13</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
