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

  <artifactId>barkport-biosignalml</artifactId>
  <description>BioSignalML block streams: files, client and server.</description>

  <dependencies>
    <dependency>
      <groupId>dev.barkport</groupId>
      <artifactId>bark-spi</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.barkport</groupId>
      <artifactId>barkport-common</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-codec-http</artifactId>
      <version>4.2.21.Final</version>
    </dependency>
    <dependency>
      <groupId>dev.barkport</groupId>
      <artifactId>barkport-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Other adapters bring it, and the server must stay silent beside it. -->
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
