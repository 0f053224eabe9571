<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files>
    <file>
      <source>src/main/plugin/plugin-descriptor.properties</source>
      <filtered>true</filtered>
    </file>
    <file>
      <source>../LICENSE</source>
    </file>
  </files>
  <dependencySets>
    <dependencySet>
      <!-- The server has Lucene, and refuses a plugin that brings a class again. -->
      <includes>
        <include>dev.xmlpath:*</include>
        <include>com.fasterxml.woodstox:woodstox-core</include>
        <include>org.codehaus.woodstox:stax2-api</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
