<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>io.github.fairbisection</groupId>
  <artifactId>fair-bisection</artifactId>
  <version>0.3.0</version>
  <name>Fair Bisection for Neo4j</name>
  <description>Splits a graph so that every group is shared out evenly and few relationships are cut.</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <neo4j.version>5.26.30</neo4j.version>
    <neo4j.newer.version>2026.08.1</neo4j.newer.version>
    <apoc.version>5.26.19</apoc.version>
    <browser.version>5.24.0</browser.version>
    <selenium.version>4.53.0</selenium.version>
    <!-- The stock server of the integration tests. -->
    <server.version>${neo4j.version}</server.version>
    <server.java.home>${java.home}</server.java.home>
    <server.directory>${project.build.directory}/neo4j-${server.version}</server.directory>
    <skipTests>false</skipTests>
    <sweep>1</sweep>
    <!-- The tests end before the optimising compiler would pay. -->
    <test.jit>-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=300m</test.jit>
    <!-- Records hold primitive arrays here by design, and are never compared. -->
    <errorprone.all>-Xplugin:ErrorProne -Xep:ArrayRecordComponent:OFF</errorprone.all>
    <!-- What an embedded Neo4j needs from the JVM. -->
    <neo4j.opens>--add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.io=ALL-UNNAMED --add-opens=java.base/sun.nio.ch=ALL-UNNAMED</neo4j.opens>
  </properties>

  <dependencyManagement>
    <dependencies>
      <!-- Without the BOM, the harness mixes JUnit versions. -->
      <dependency>
        <groupId>org.junit</groupId>
        <artifactId>junit-bom</artifactId>
        <version>6.1.3</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.neo4j</groupId>
      <artifactId>neo4j</artifactId>
      <version>${neo4j.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>org.apache.hadoop</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil</artifactId>
      <version>8.5.19</version>
    </dependency>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
      <version>1.0.1</version>
      <scope>provided</scope>
    </dependency>

    <dependency>
      <groupId>org.neo4j.test</groupId>
      <artifactId>neo4j-harness</artifactId>
      <version>${neo4j.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>org.apache.hadoop</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.neo4j.procedure</groupId>
      <artifactId>apoc-core</artifactId>
      <version>${apoc.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.neo4j.procedure</groupId>
      <artifactId>apoc-common</artifactId>
      <version>${apoc.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>${selenium.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-support</artifactId>
      <version>${selenium.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <version>3.27.7</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <!-- As test sources, the demo and the benchmark are linted and stay out of the JAR. -->
          <execution>
            <goals>
              <goal>add-test-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>src/demo/java</source>
                <source>src/benchmark/java</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <!-- Two JVMs share the cores, so each has a collector without threads. -->
          <argLine>-Xmx3g -Xmn500m -XX:+UseSerialGC -XX:MarkSweepAlwaysCompactCount=1 ${test.jit} -Dsweep=${sweep} ${neo4j.opens}</argLine>
          <forkCount>2</forkCount>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.4.2</version>
        <configuration>
          <!-- Shading replaces the JAR, so a second build must not start from the shaded one. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <minimizeJar>true</minimizeJar>
              <relocations>
                <relocation>
                  <pattern>it.unimi.dsi.fastutil</pattern>
                  <shadedPattern>io.github.fairbisection.shaded.fastutil</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>it.unimi.dsi:fastutil</artifact>
                  <excludes>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>stock-server</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <skip>${skipTests}</skip>
              <executable>${maven.home}/bin/mvn</executable>
              <arguments>
                <argument>--batch-mode</argument>
                <argument>--quiet</argument>
                <argument>--file=src/test/server/pom.xml</argument>
                <argument>-Dmaven.repo.local=${settings.localRepository}</argument>
                <argument>-Dserver.version=${server.version}</argument>
                <argument>-Dserver.directory=${server.directory}</argument>
                <argument>-Dapoc.version=${apoc.version}</argument>
                <argument>-Dbrowser.version=${browser.version}</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <systemPropertyVariables>
            <plugin.jar>${project.build.directory}/${project.build.finalName}.jar</plugin.jar>
            <server.version>${server.version}</server.version>
            <server.directory>${server.directory}</server.directory>
            <server.java.home>${server.java.home}</server.java.home>
            <neo4j.opens>${neo4j.opens}</neo4j.opens>
            <!-- Only a class that asks for it runs beside the others. -->
            <junit.jupiter.execution.parallel.enabled>true</junit.jupiter.execution.parallel.enabled>
          </systemPropertyVariables>
          <environmentVariables>
            <!-- The servers and the demo inherit this. They end before the optimising compiler would pay. -->
            <JAVA_TOOL_OPTIONS>-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=200m</JAVA_TOOL_OPTIONS>
          </environmentVariables>
          <argLine>-Xmx1g ${neo4j.opens}</argLine>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <java>
            <includes>
              <include>src/*/java/**/*.java</include>
            </includes>
            <palantirJavaFormat>
              <version>2.103.0</version>
            </palantirJavaFormat>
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
        <artifactId>maven-checkstyle-plugin</artifactId>
        <version>3.6.0</version>
        <configuration>
          <configLocation>config/checkstyle.xml</configLocation>
          <sourceDirectories>
            <sourceDirectory>src</sourceDirectory>
          </sourceDirectories>
          <violationSeverity>warning</violationSeverity>
        </configuration>
        <dependencies>
          <dependency>
            <groupId>com.puppycrawl.tools</groupId>
            <artifactId>checkstyle</artifactId>
            <version>12.3.1</version>
          </dependency>
        </dependencies>
        <executions>
          <execution>
            <goals>
              <goal>check</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- javac's warnings and Error Prone on all code, NullAway on the source. -Dquick leaves them out, and so does a
         newer JDK, whose new warnings should not keep a user from building. -->
    <profile>
      <id>lint</id>
      <activation>
        <jdk>17</jdk>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <configuration>
              <failOnWarning>true</failOnWarning>
              <compilerArgs>
                <arg>-Xlint:all,-processing,-path,-classfile,-serial</arg>
                <arg>-XDcompilePolicy=simple</arg>
                <arg>--should-stop=ifError=FLOW</arg>
              </compilerArgs>
              <annotationProcessorPaths>
                <path>
                  <groupId>com.google.errorprone</groupId>
                  <artifactId>error_prone_core</artifactId>
                  <version>2.42.0</version>
                </path>
                <path>
                  <groupId>com.uber.nullaway</groupId>
                  <artifactId>nullaway</artifactId>
                  <version>0.14.4</version>
                </path>
              </annotationProcessorPaths>
            </configuration>
            <executions>
              <execution>
                <id>default-compile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone.all} -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=io.github.fairbisection -XepOpt:NullAway:ExcludedFieldAnnotations=org.neo4j.procedure.Context</arg>
                  </compilerArgs>
                </configuration>
              </execution>
              <execution>
                <id>default-testCompile</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>${errorprone.all} -Xep:NullAway:OFF -XepOpt:NullAway:AnnotatedPackages=io.github.fairbisection</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- mvn test -Psweep: the seeded sweeps at ten times their length. -->
    <profile>
      <id>sweep</id>
      <properties>
        <sweep>10</sweep>
        <test.jit>-XX:TieredStopAtLevel=4</test.jit>
      </properties>
    </profile>

    <!-- mvn -q -Pdemo -->
    <profile>
      <id>demo</id>
      <dependencies>
        <dependency>
          <groupId>org.neo4j.client</groupId>
          <artifactId>neo4j-browser</artifactId>
          <version>${browser.version}</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
      <build>
        <defaultGoal>test-compile exec:exec@demo</defaultGoal>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>demo</id>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <commandlineArgs>-Xmx1g -Djdk.console=java.base ${neo4j.opens} -classpath %classpath io.github.fairbisection.demo.Demo</commandlineArgs>
                  <!-- The demo must see for itself whether it has a terminal. -->
                  <inheritIo>true</inheritIo>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- mvn verify -Pneo4j-2026 -Dserver.java.home=<a Java 25>: the integration tests alone, on the newer release line. -->
    <profile>
      <id>neo4j-2026</id>
      <properties>
        <server.version>${neo4j.newer.version}</server.version>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <skip>true</skip>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- mvn test -Pcypher-25, with Maven on a JDK 25: the procedure tests, compiled against the newer release line. -->
    <profile>
      <id>cypher-25</id>
      <properties>
        <neo4j.version>${neo4j.newer.version}</neo4j.version>
      </properties>
      <build>
        <directory>${project.basedir}/target/cypher-25</directory>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <includes>
                <include>**/procedure/**/*Test.java</include>
              </includes>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>

    <!-- mvn -q -Pbenchmark -Dsections=cuts,proofs: docs/internals/development.md describes the properties. -->
    <profile>
      <id>benchmark</id>
      <properties>
        <heap>6g</heap>
        <shared/>
        <sections/>
        <cases/>
        <efforts/>
        <seeds/>
        <repeats/>
        <warmup/>
        <baseline/>
        <peers/>
        <keys/>
        <generate/>
        <instances/>
        <stores/>
        <python/>
      </properties>
      <build>
        <defaultGoal>test-compile exec:exec@benchmark</defaultGoal>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>benchmark</id>
                <configuration>
                  <executable>${java.home}/bin/java</executable>
                  <classpathScope>test</classpathScope>
                  <commandlineArgs>-Xmx${heap} ${neo4j.opens} '-Dshared=${shared}' '-Dsections=${sections}' '-Dcases=${cases}' '-Defforts=${efforts}' '-Dseeds=${seeds}' '-Drepeats=${repeats}' '-Dwarmup=${warmup}' '-Dbaseline=${baseline}' '-Dpeers=${peers}' '-Dkeys=${keys}' '-Dgenerate=${generate}' '-Dinstances=${instances}' '-Dstores=${stores}' '-Dpython=${python}' -classpath %classpath io.github.fairbisection.benchmark.Main</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
