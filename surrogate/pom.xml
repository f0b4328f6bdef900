<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.kerrgrid</groupId>
    <artifactId>kerrgrid</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>kerrgrid-surrogate</artifactId>
  <description>From values at points to smooth functions with errors: no Spark.</description>

  <dependencies>
    <dependency>
      <groupId>org.kerrgrid</groupId>
      <artifactId>kerrgrid-schemas</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
