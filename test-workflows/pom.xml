<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.survsel</groupId>
    <artifactId>survsel</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>org.survsel.workflows</artifactId>
  <packaging>eclipse-test-plugin</packaging>
  <name>SurvSel Test Workflows</name>

  <properties>
    <!-- The newest that Tycho 3.0.5 runs. -->
    <junit.version>5.9.3</junit.version>
    <knime.heap>4g</knime.heap>
    <!-- The tests end before the optimizing compiler would pay. A benchmark sets 4. -->
    <knime.jit>1</knime.jit>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.survsel</groupId>
      <artifactId>org.survsel.core</artifactId>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-engine</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-suite-engine</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
    </dependency>
    <!-- For the order of a parallel build. -->
    <dependency>
      <groupId>org.survsel</groupId>
      <artifactId>knime-runtime</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.survsel</groupId>
      <artifactId>org.survsel.cli</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.eclipse.tycho</groupId>
        <artifactId>tycho-surefire-plugin</artifactId>
        <version>${tycho.version}</version>
        <configuration>
          <testRuntime>p2Installed</testRuntime>
          <work>${project.basedir}/runtime/target/products/knime-runtime/linux/gtk/x86_64</work>
          <!-- Without the global timer KNIME sends no usage statistics. -->
          <argLine>-Djava.awt.headless=true -Duser.name=survsel -Dknime.globaltimer.disable=true -XX:TieredStopAtLevel=${knime.jit} -Xmx${knime.heap}</argLine>
          <trimStackTrace>false</trimStackTrace>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
