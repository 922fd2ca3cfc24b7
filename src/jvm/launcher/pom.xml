<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.mrjarcheck</groupId>
    <artifactId>mrjar-check-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>mrjar-check-launcher</artifactId>

  <name>mrjar-check launcher</name>
  <description>The scripts of mrjar-check, and the code that starts them from Java</description>

  <dependencies>
    <!-- Only the process that runs the scripts loads Javet, so it stays off the class path of a build. -->
    <dependency>
      <groupId>com.caoccao.javet</groupId>
      <artifactId>javet</artifactId>
      <version>${javet.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>scripts</id>
            <phase>process-resources</phase>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.outputDirectory}/org/mrjarcheck/scripts</outputDirectory>
              <resources>
                <resource>
                  <directory>${checkout}/build/jvm/scripts</directory>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
