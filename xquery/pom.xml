<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.xmlpath</groupId>
    <artifactId>xmlpath-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>xmlpath-xquery</artifactId>
  <description>XQuery 3.1 and XSLT 3.0 over XML in a Lucene index, with Saxon-HE as the language.</description>

  <dependencies>
    <dependency>
      <groupId>dev.xmlpath</groupId>
      <artifactId>lucene-xmlpath</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- We extend its parser and rewrite its expressions, so another release may not do. -->
      <groupId>net.sf.saxon</groupId>
      <artifactId>Saxon-HE</artifactId>
      <version>${saxon.version}</version>
      <exclusions>
        <exclusion>
          <groupId>org.xmlresolver</groupId>
          <artifactId>xmlresolver</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <!-- Saxon's own choice, without its jar of W3C schemas: we resolve everything ourselves. -->
      <groupId>org.xmlresolver</groupId>
      <artifactId>xmlresolver</artifactId>
      <version>6.1.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>flatten-maven-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
