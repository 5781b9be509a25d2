<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.glidernet</groupId>
    <artifactId>ogn-core</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>ogn-core-domain</artifactId>
  <description>What parses or decides, with no socket, topic, thread or setting.</description>

  <properties>
    <!-- Every other module waits for this one, so its tests take both cores. -->
    <forkCount>2</forkCount>
    <fuzz.skip>false</fuzz.skip>
    <fuzz.target>org.glidernet.core.domain.aprs.log.AprsFuzzer</fuzz.target>
    <fuzz.corpus>${project.basedir}/src/test/fuzz/aprs</fuzz.corpus>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.glidernet</groupId>
      <artifactId>ogn-core-schemas</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>no-clients</id>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <bannedDependencies>
                  <message>Code that talks to Kafka, MQTT or Netty belongs in runtime or in a service.</message>
                  <excludes>
                    <exclude>org.apache.kafka</exclude>
                    <exclude>io.netty</exclude>
                    <exclude>com.hivemq</exclude>
                    <exclude>org.apache.artemis</exclude>
                  </excludes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>fuzz</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>devices</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <workingDirectory>${project.build.directory}/fuzz-devices</workingDirectory>
                  <commandlineArgs>${fuzz.jazzer} --target_class=org.glidernet.core.domain.devices.DeviceListFuzzer . "${project.basedir}/src/test/fuzz/devices"</commandlineArgs>
                </configuration>
              </execution>
              <execution>
                <id>filter</id>
                <phase>package</phase>
                <goals>
                  <goal>exec</goal>
                </goals>
                <configuration>
                  <workingDirectory>${project.build.directory}/fuzz-filter</workingDirectory>
                  <commandlineArgs>${fuzz.jazzer} --target_class=org.glidernet.core.domain.aprs.filter.FilterFuzzer . "${project.basedir}/src/test/fuzz/filter"</commandlineArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
