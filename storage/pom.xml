<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.glidernet</groupId>
    <artifactId>ogn-core</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>ogn-core-storage</artifactId>
  <description>Reads and writes the archive: Parquet files, in a folder or on S3.</description>

  <dependencies>
    <dependency>
      <groupId>org.glidernet</groupId>
      <artifactId>ogn-core-runtime</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- These two are the versions that kafka-clients brings. -->
    <dependency>
      <groupId>com.github.luben</groupId>
      <artifactId>zstd-jni</artifactId>
      <version>1.5.7-17</version>
    </dependency>
    <dependency>
      <groupId>at.yawk.lz4</groupId>
      <artifactId>lz4-java</artifactId>
      <version>1.11.2</version>
    </dependency>
    <dependency>
      <groupId>org.apache.parquet</groupId>
      <artifactId>parquet-hadoop</artifactId>
      <version>1.18.2</version>
      <exclusions>
        <!-- PageCodec compresses the pages. -->
        <exclusion>
          <groupId>io.airlift</groupId>
          <artifactId>aircompressor</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.xerial.snappy</groupId>
          <artifactId>snappy-java</artifactId>
        </exclusion>
        <exclusion>
          <groupId>commons-pool</groupId>
          <artifactId>commons-pool</artifactId>
        </exclusion>
        <!-- Parquet's sources have these annotations, but its classes do not. -->
        <exclusion>
          <groupId>javax.annotation</groupId>
          <artifactId>javax.annotation-api</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- For the compiler only: Parquet's signatures name Hadoop's classes, but none is loaded or shipped. -->
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-client-api</artifactId>
      <version>3.4.1</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.github.davidmoten</groupId>
      <artifactId>aws-lightweight-client-java</artifactId>
      <version>0.1.24</version>
    </dependency>
  </dependencies>
</project>
