<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.survsel</groupId>
    <artifactId>survsel</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>org.survsel.feature</artifactId>
  <packaging>eclipse-feature</packaging>
  <name>SurvSel Feature</name>

  <dependencies>
    <dependency>
      <groupId>org.survsel</groupId>
      <artifactId>org.survsel.knime</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
