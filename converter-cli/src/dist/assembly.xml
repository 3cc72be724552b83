<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>dist</id>
  <fileSets>
    <fileSet>
      <directory>src/dist/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>src/dist/plugins</directory>
      <outputDirectory>plugins</outputDirectory>
      <fileMode>0644</fileMode>
    </fileSet>
    <fileSet>
      <directory>target/completion</directory>
      <outputDirectory>completion</outputDirectory>
      <fileMode>0644</fileMode>
    </fileSet>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <fileMode>0644</fileMode>
      <includes>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>THIRD-PARTY.md</include>
        <include>CONTRIBUTING.md</include>
        <include>docs/**</include>
        <include>examples/slurm/**</include>
        <!-- The manual's examples run on these. -->
        <include>testdata/**</include>
      </includes>
      <excludes>
        <exclude>testdata/compat/**</exclude>
        <exclude>testdata/fuzz/**</exclude>
        <exclude>testdata/written-by-*/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <fileMode>0644</fileMode>
    </dependencySet>
  </dependencySets>
</assembly>
