<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.catchment</groupId>
    <artifactId>catchment-services</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>catchment-gateway</artifactId>
  <name>Catchment gateway</name>
  <description>The HTTP interface to the pipeline.</description>

  <dependencies>
    <dependency>
      <groupId>dev.catchment</groupId>
      <artifactId>catchment-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.catchment</groupId>
      <artifactId>catchment-dashboard</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>commons-fileupload</groupId>
      <artifactId>commons-fileupload</artifactId>
      <version>1.6.0</version>
    </dependency>
    <dependency>
      <groupId>io.projectreactor</groupId>
      <artifactId>reactor-core</artifactId>
    </dependency>
  </dependencies>
</project>
