<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.xmlpath</groupId>
  <artifactId>xmlpath-parent</artifactId>
  <version>1.1.0</version>
  <packaging>pom</packaging>

  <name>lucene-xmlpath parent</name>
  <description>XPath and full-text search over XML, inside Apache Lucene.</description>

  <licenses>
    <license>
      <name>Apache-2.0</name>
      <url>https://www.apache.org/licenses/LICENSE-2.0</url>
    </license>
  </licenses>

  <!-- The library. The modules built on it are listed in the profile lucene9. -->
  <modules>
    <module>analyzers</module>
    <module>codecs</module>
    <module>lucene-xmlpath</module>
  </modules>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <lucene.major>9</lucene.major>
    <lucene.version>9.12.3</lucene.version>
    <!-- Ends the library's version. Maven allows only a few property names there. -->
    <changelist/>
    <woodstox.version>7.0.0</woodstox.version>
    <saxon.version>13.1</saxon.version>
    <junit.version>5.14.4</junit.version>
    <!-- A module whose tests share no port may run them in two JVMs. -->
    <test.forks>1</test.forks>
    <!-- Tests end too soon to gain from the optimizing compiler, which would take a core. -->
    <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
    <xlint>rawtypes,unchecked,deprecation,fallthrough</xlint>
    <!-- InvalidBlockTag does not know the hidden tag; doclint checks the tags instead. -->
    <errorprone>-Xplugin:ErrorProne -Xep:InvalidBlockTag:OFF -XepExcludedPaths:${errorprone.excluded}</errorprone>
    <errorprone.excluded>.*/generated-sources/.*</errorprone.excluded>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>${junit.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <version>3.14.1</version>
          <configuration>
            <!-- Applies to the tests, which also run on the class path. -->
            <useModulePath>false</useModulePath>
          </configuration>
        </plugin>
        <plugin>
          <artifactId>maven-resources-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-jar-plugin</artifactId>
          <version>3.4.2</version>
        </plugin>
        <plugin>
          <artifactId>maven-install-plugin</artifactId>
          <version>3.1.4</version>
        </plugin>
        <plugin>
          <artifactId>maven-shade-plugin</artifactId>
          <version>3.6.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-surefire-plugin</artifactId>
          <version>3.5.4</version>
          <configuration>
            <useModulePath>false</useModulePath>
            <forkCount>${test.forks}</forkCount>
          </configuration>
        </plugin>

        <!-- The rest is for the library's modules, which name these plugins. -->
        <plugin>
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>build-helper-maven-plugin</artifactId>
          <version>3.6.1</version>
          <executions>
            <execution>
              <id>lucene-major</id>
              <goals>
                <goal>add-source</goal>
              </goals>
              <configuration>
                <sources>
                  <source>src/main/java-lucene${lucene.major}</source>
                </sources>
                <skipAddSourceIfMissing>true</skipAddSourceIfMissing>
              </configuration>
            </execution>
            <execution>
              <id>lucene-major-tests</id>
              <goals>
                <goal>add-test-source</goal>
              </goals>
              <configuration>
                <sources>
                  <source>src/test/java-lucene${lucene.major}</source>
                </sources>
                <skipAddTestSourceIfMissing>true</skipAddTestSourceIfMissing>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <!-- An installed pom spells out its versions, since it is read without our profiles. -->
          <groupId>org.codehaus.mojo</groupId>
          <artifactId>flatten-maven-plugin</artifactId>
          <version>1.7.3</version>
          <executions>
            <execution>
              <phase>verify</phase>
              <goals>
                <goal>flatten</goal>
              </goals>
              <configuration>
                <flattenMode>oss</flattenMode>
                <embedBuildProfileDependencies>true</embedBuildProfileDependencies>
                <outputDirectory>${project.build.directory}</outputDirectory>
                <pomElements>
                  <profiles>remove</profiles>
                </pomElements>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-source-plugin</artifactId>
          <version>3.3.1</version>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <version>3.12.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>

  <profiles>
    <profile>
      <id>lucene9</id>
      <activation>
        <property>
          <name>!lucene10</name>
        </property>
      </activation>
      <modules>
        <module>xquery</module>
        <module>archives</module>
        <module>server</module>
        <module>cli</module>
        <module>examples</module>
        <module>benchmarks</module>
        <module>hosts</module>
        <module>solr</module>
        <module>opensearch</module>
      </modules>
    </profile>

    <!-- With -Dlucene10 and a JDK 21 or later: the library alone, as version x.y.z-lucene10. -->
    <profile>
      <id>lucene10</id>
      <activation>
        <property>
          <name>lucene10</name>
        </property>
      </activation>
      <properties>
        <maven.compiler.release>21</maven.compiler.release>
        <lucene.major>10</lucene.major>
        <lucene.version>10.6.0</lucene.version>
        <changelist>-lucene10</changelist>
        <!-- Lucene 9 does not have the successors of what 10 deprecates. -->
        <xlint>rawtypes,unchecked,fallthrough</xlint>
        <!-- The build for Lucene 9 lints the sources that both share. -->
        <errorprone.excluded>.*/src/(main|test)/java/.*</errorprone.excluded>
      </properties>
      <build>
        <directory>${project.basedir}/target/lucene10</directory>
      </build>
    </profile>

    <!-- With -Dplugins: also the plugins that are too slow for every build. -->
    <profile>
      <id>plugins</id>
      <activation>
        <property>
          <name>plugins</name>
        </property>
      </activation>
      <modules>
        <module>hosts</module>
        <module>opensearch</module>
        <module>elasticsearch</module>
      </modules>
    </profile>

    <!-- On unless -Dquick is given, as the launcher does: it needs a jar, not a review. -->
    <profile>
      <id>lint</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <pluginManagement>
          <plugins>
            <plugin>
              <artifactId>maven-source-plugin</artifactId>
              <executions>
                <execution>
                  <goals>
                    <goal>jar-no-fork</goal>
                  </goals>
                </execution>
              </executions>
            </plugin>
            <plugin>
              <artifactId>maven-javadoc-plugin</artifactId>
              <configuration>
                <!-- A parameter that needs no explaining gets no tag. -->
                <doclint>all,-missing</doclint>
                <failOnWarnings>true</failOnWarnings>
                <quiet>true</quiet>
                <notimestamp>true</notimestamp>
                <detectJavaApiLink>false</detectJavaApiLink>
                <excludePackageNames>dev.xmlpath.internal.*</excludePackageNames>
              </configuration>
              <executions>
                <execution>
                  <goals>
                    <goal>jar</goal>
                  </goals>
                </execution>
              </executions>
            </plugin>
          </plugins>
        </pluginManagement>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <failOnWarning>true</failOnWarning>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.13.2</version>
                </path>
              </annotationProcessorPaths>
              <compilerArgs>
                <arg>-Xlint:${xlint}</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=dev.xmlpath</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=dev.xmlpath</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>com.diffplug.spotless</groupId>
            <artifactId>spotless-maven-plugin</artifactId>
            <version>3.5.1</version>
            <configuration>
              <java>
                <includes>
                  <include>src/**/*.java</include>
                </includes>
                <googleJavaFormat>
                  <version>1.28.0</version>
                </googleJavaFormat>
              </java>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <groupId>de.thetaphi</groupId>
            <artifactId>forbiddenapis</artifactId>
            <version>3.10</version>
            <configuration>
              <bundledSignatures>
                <bundledSignature>jdk-unsafe</bundledSignature>
                <bundledSignature>jdk-deprecated</bundledSignature>
                <bundledSignature>jdk-non-portable</bundledSignature>
              </bundledSignatures>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>check</goal>
                  <goal>testCheck</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
