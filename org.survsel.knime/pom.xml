<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.survsel</groupId>
    <artifactId>survsel</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>org.survsel.knime</artifactId>
  <packaging>eclipse-plugin</packaging>
  <name>SurvSel Nodes</name>

  <dependencies>
    <dependency>
      <groupId>org.survsel</groupId>
      <artifactId>org.survsel.core</artifactId>
      <!-- The libraries must come from KNIME, as they do after an installation. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Tycho compiles with Eclipse's compiler, and the type checks need javac. -->
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <phase>process-resources</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/type-check</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
