<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.xmlpath</groupId>
    <artifactId>xmlpath-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>xmlpath-cli</artifactId>
  <description>The xmlpath command.</description>

  <dependencies>
    <dependency>
      <groupId>dev.xmlpath</groupId>
      <artifactId>lucene-xmlpath</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.xmlpath</groupId>
      <artifactId>xmlpath-server</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.xmlpath</groupId>
      <artifactId>xmlpath-archives</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.xmlpath</groupId>
      <artifactId>xmlpath-xquery</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>..</directory>
        <targetPath>META-INF/licenses</targetPath>
        <includes>
          <include>LICENSE</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <!-- Each dependency's licences and notices go to META-INF/licenses. Those that bring none have
             theirs in src/main/resources, and .ci/packages checks that none is left without. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack-dependencies</goal>
              <goal>list</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <excludeGroupIds>dev.xmlpath</excludeGroupIds>
              <includes>**/*LICEN*,**/*NOTICE*,**/COPYING*,**/licen?e*,**/notice*</includes>
              <excludes>**/*.class</excludes>
              <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
              <stripVersion>true</stripVersion>
              <overWriteReleases>true</overWriteReleases>
              <outputDirectory>${project.build.outputDirectory}/META-INF/licenses</outputDirectory>
              <outputFile>${project.build.outputDirectory}/META-INF/licenses/DEPENDENCIES.txt</outputFile>
              <outputScope>false</outputScope>
              <sort>true</sort>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <outputFile>${project.build.directory}/xmlpath.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <!-- Woodstox is created directly, and is not to replace the JDK's parser. -->
                    <exclude>META-INF/services/javax.xml.stream.*</exclude>
                    <!-- Nor is Saxon to replace its transformer. -->
                    <exclude>META-INF/services/javax.xml.transform.*</exclude>
                    <!-- A signature holds only for the jar that was signed. -->
                    <exclude>META-INF/*.SF</exclude>
                    <exclude>META-INF/*.RSA</exclude>
                    <exclude>META-INF/*.DSA</exclude>
                    <exclude>META-INF/*.EC</exclude>
                    <!-- These are in META-INF/licenses, where none overwrites another. -->
                    <exclude>META-INF/*LICENSE*</exclude>
                    <exclude>META-INF/*NOTICE*</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.xmlpath.cli.Main</mainClass>
                  <manifestEntries>
                    <Implementation-Version>${project.version}</Implementation-Version>
                    <Multi-Release>true</Multi-Release>
                    <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
