<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.proxsplit</groupId>
    <artifactId>proxsplit-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>proxsplit-testkit</artifactId>
  <description>The contracts of the SPIs, as tests that a plugin author inherits.</description>

  <properties>
    <module.name>org.proxsplit.testkit</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.proxsplit</groupId>
      <artifactId>proxsplit-api</artifactId>
    </dependency>
    <!-- The command line runs the same checks without JUnit. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <version>${junit.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
