<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.xmlpath</groupId>
    <artifactId>xmlpath-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>xmlpath-server</artifactId>
  <description>The page and the JSON API of xmlpath serve.</description>

  <properties>
    <jackson.version>2.18.8</jackson.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.xmlpath</groupId>
      <artifactId>lucene-xmlpath</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.xmlpath</groupId>
      <artifactId>xmlpath-xquery</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>${jackson.version}</version>
    </dependency>
    <dependency>
      <!-- For its annotation alone: it takes the JDK's HTTP server for an internal API. -->
      <groupId>de.thetaphi</groupId>
      <artifactId>forbiddenapis</artifactId>
      <version>3.10</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
