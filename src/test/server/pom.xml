<?xml version="1.0" encoding="UTF-8"?>
<!--
  Gathers the libraries of a stock Neo4j server for the integration tests. It is a project of its own so that the server
  gets exactly the dependencies of its release, whichever release the plugin is compiled against.
  The main build runs it, and passes server.version, apoc.version and server.directory.
-->
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.github.fairbisection</groupId>
  <artifactId>stock-server</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <version>${server.version}</version>
      <exclusions>
        <exclusion>
          <groupId>org.apache.hadoop</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.neo4j.client</groupId>
      <artifactId>neo4j-browser</artifactId>
      <version>${browser.version}</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j.procedure</groupId>
      <artifactId>apoc-core</artifactId>
      <version>${apoc.version}</version>
    </dependency>
    <dependency>
      <groupId>org.neo4j.procedure</groupId>
      <artifactId>apoc-common</artifactId>
      <version>${apoc.version}</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>dependency:copy-dependencies@lib dependency:copy-dependencies@plugins</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <id>lib</id>
            <configuration>
              <excludeArtifactIds>apoc-core,apoc-common</excludeArtifactIds>
              <prependGroupId>true</prependGroupId>
              <outputDirectory>${server.directory}/lib</outputDirectory>
            </configuration>
          </execution>
          <execution>
            <id>plugins</id>
            <configuration>
              <includeArtifactIds>apoc-core,apoc-common</includeArtifactIds>
              <outputDirectory>${server.directory}/plugins</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
