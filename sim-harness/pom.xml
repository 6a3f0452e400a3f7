<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>shingo</groupId>
    <artifactId>shingo</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>shingo-sim-harness</artifactId>
  <description>The harness actor, the two worlds, faulty links, chaos runs, scenarios and results.</description>

  <properties>
    <!-- These tests are long runs, which repay the optimising compiler if it keeps to the hottest code. -->
    <argLine>-XX:+UseSerialGC -Xmn200m -XX:FreqInlineSize=100 -XX:InlineSmallCode=1000
      -XX:Tier4InvocationThreshold=60000 -XX:Tier4MinInvocationThreshold=10000
      -XX:Tier4CompileThreshold=200000 -XX:Tier4BackEdgeThreshold=500000</argLine>
  </properties>
  <dependencies>
    <dependency>
      <groupId>shingo</groupId>
      <artifactId>shingo-intersection-agent</artifactId>
    </dependency>
    <dependency>
      <groupId>shingo</groupId>
      <artifactId>shingo-vehicle-agent</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hdrhistogram</groupId>
      <artifactId>HdrHistogram</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
  </dependencies>
</project>
