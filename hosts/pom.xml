<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.xmlpath</groupId>
    <artifactId>xmlpath-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>xmlpath-hosts</artifactId>
  <description>The code and the tests that the plugins for Solr, OpenSearch and Elasticsearch have in common.</description>

  <dependencies>
    <dependency>
      <groupId>dev.xmlpath</groupId>
      <artifactId>lucene-xmlpath</artifactId>
      <version>${project.version}${changelist}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>2.18.8</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <!-- Each host's tests inherit HostContract. -->
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
