<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.kerrgrid</groupId>
    <artifactId>kerrgrid</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>kerrgrid-evolver</artifactId>
  <description>Tables in, inspirals and waveforms out: no Spark.</description>

  <dependencies>
    <dependency>
      <groupId>org.kerrgrid</groupId>
      <artifactId>kerrgrid-surrogate</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-ode</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-fft</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
  </dependencies>
</project>
