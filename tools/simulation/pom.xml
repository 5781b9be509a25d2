<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.glidernet</groupId>
    <artifactId>ogn-core</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>ogn-core-simulation</artifactId>
  <description>Simulated and recorded traffic.</description>

  <dependencies>
    <dependency>
      <groupId>org.glidernet</groupId>
      <artifactId>ogn-core-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
