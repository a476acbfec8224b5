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

  <artifactId>catchment-bridge</artifactId>
  <name>Catchment bridge</name>
  <description>The child JVM of the Python client. Its tests are the client's.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- What the wheel carries. Its build names an empty folder, so that no jar of an earlier build gets in. -->
    <bridge.lib>${project.build.directory}/lib</bridge.lib>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.catchment</groupId>
      <artifactId>catchment-formats</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${bridge.lib}</outputDirectory>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.9.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${bridge.lib}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>license-maven-plugin</artifactId>
        <configuration>
          <outputDirectory>${bridge.lib}</outputDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
