<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.barkport</groupId>
    <artifactId>barkport</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>barkport-common</artifactId>
  <description>What the bundled adapters share: hints, JSON and text decoding.</description>

  <dependencies>
    <dependency>
      <groupId>dev.barkport</groupId>
      <artifactId>bark-spi</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.barkport</groupId>
      <artifactId>barkport-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
