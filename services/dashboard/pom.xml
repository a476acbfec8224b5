<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.catchment</groupId>
    <artifactId>catchment</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>catchment-dashboard</artifactId>
  <name>Catchment dashboard</name>
  <description>The pages that the gateway serves. They are packed as written, so the build needs no Node.js.</description>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>../../examples</directory>
        <targetPath>dashboard/examples</targetPath>
        <excludes>
          <exclude>**/*.java</exclude>
          <exclude>**/*.md</exclude>
          <exclude>field/**</exclude>
          <exclude>scale/**</exclude>
        </excludes>
      </resource>
    </resources>
  </build>
</project>
