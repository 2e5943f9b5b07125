<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.survsel</groupId>
    <artifactId>survsel</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>survsel-update-site</artifactId>
  <packaging>eclipse-repository</packaging>
  <name>SurvSel Update Site</name>

  <dependencies>
    <dependency>
      <groupId>org.survsel</groupId>
      <artifactId>org.survsel.feature</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>survsel-update-site</finalName>
  </build>
</project>
