<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.glidernet</groupId>
    <artifactId>ogn-core</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>ogn-core-schemas</artifactId>
  <description>The message model, its CBOR codec, the Avro schemas and a station client.</description>

  <properties>
    <fuzz.skip>false</fuzz.skip>
    <fuzz.target>org.glidernet.core.schemas.CodecFuzzer</fuzz.target>
  </properties>

  <dependencies>
    <dependency>
      <groupId>co.nstant.in</groupId>
      <artifactId>cbor</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.avro</groupId>
        <artifactId>avro-maven-plugin</artifactId>
        <version>${avro.version}</version>
        <configuration>
          <sourceDirectory>src/main/resources/avro</sourceDirectory>
          <templateDirectory>${project.basedir}/src/main/avro-template/</templateDirectory>
          <stringType>String</stringType>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>schema</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
