<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.catchment</groupId>
    <artifactId>catchment-services</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>catchment-interior</artifactId>
  <name>Catchment interior service</name>
  <description>Retires the boxes whose owner is settled.</description>

  <dependencies>
    <dependency>
      <groupId>dev.catchment</groupId>
      <artifactId>catchment-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.catchment</groupId>
      <artifactId>catchment-runtime</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-streams-test-utils</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
