<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>shingo</groupId>
    <artifactId>shingo</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>shingo-cli</artifactId>
  <description>The commands.</description>

  <dependencies>
    <dependency>
      <groupId>shingo</groupId>
      <artifactId>shingo-cluster</artifactId>
    </dependency>
    <dependency>
      <groupId>shingo</groupId>
      <artifactId>shingo-studies</artifactId>
    </dependency>
    <dependency>
      <groupId>shingo</groupId>
      <artifactId>shingo-timing</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/filtered</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
