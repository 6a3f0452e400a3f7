<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>back-pressure</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <shingo.version>0.1.0</shingo.version>
    <!-- If you move this project, point this at the lib folder of your Shingo. -->
    <shingo.lib>${project.basedir}/../../lib</shingo.lib>
  </properties>

  <dependencies>
    <dependency>
      <groupId>shingo</groupId>
      <artifactId>shingo-spi</artifactId>
      <version>${shingo.version}</version>
      <scope>system</scope>
      <systemPath>${shingo.lib}/shingo-spi-${shingo.version}.jar</systemPath>
    </dependency>
  </dependencies>

  <build>
    <finalName>back-pressure</finalName>
  </build>

  <profiles>
    <profile>
      <id>in-a-checkout</id>
      <activation>
        <file>
          <exists>../../deploy/pom.xml</exists>
        </file>
      </activation>
      <properties>
        <shingo.lib>${project.basedir}/../../deploy/target/lib</shingo.lib>
      </properties>
    </profile>
  </profiles>
</project>
