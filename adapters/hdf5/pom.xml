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

  <artifactId>barkport-hdf5</artifactId>
  <description>HDF5 for the ARF and Syncopy adapters: streaming reads and writes.</description>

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
      <groupId>io.jhdf</groupId>
      <artifactId>jhdf</artifactId>
      <!-- LZF chunks are decoded here, straight between direct buffers. -->
      <exclusions>
        <exclusion>
          <groupId>com.ning</groupId>
          <artifactId>compress-lzf</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>at.yawk.lz4</groupId>
      <artifactId>lz4-java</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-lang3</artifactId>
      <version>3.20.0</version>
    </dependency>
    <dependency>
      <groupId>com.fulcrumgenomics</groupId>
      <artifactId>jlibdeflate</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.barkport</groupId>
      <artifactId>barkport-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
