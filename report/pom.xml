<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.kerrgrid</groupId>
    <artifactId>kerrgrid</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>kerrgrid-report</artifactId>
  <description>A stored grid in pictures, as one HTML page.</description>

  <dependencies>
    <dependency>
      <groupId>org.kerrgrid</groupId>
      <artifactId>kerrgrid-evolver</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Report.CHARTS names this version. -->
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>echarts</artifactId>
      <version>5.3.1</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
