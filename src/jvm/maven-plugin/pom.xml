<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.mrjarcheck</groupId>
    <artifactId>mrjar-check-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>mrjar-check-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>

  <name>mrjar-check Maven plugin</name>
  <description>Checks and repairs the jars of a Maven build before they are published</description>

  <prerequisites>
    <maven>3.6.3</maven>
  </prerequisites>

  <dependencies>
    <dependency>
      <groupId>org.mrjarcheck</groupId>
      <artifactId>mrjar-check-launcher</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>3.6.3</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>3.15.1</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>3.15.1</version>
        <configuration>
          <goalPrefix>mrjar-check</goalPrefix>
          <requiredJavaVersion>1.8</requiredJavaVersion>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
