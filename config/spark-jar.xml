<?xml version="1.0" encoding="UTF-8"?>
<!-- One jar for spark-submit. Spark brings its own logging, and these jobs write no report. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>spark</id>
  <formats><format>jar</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <containerDescriptorHandlers>
    <containerDescriptorHandler><handlerName>metaInf-services</handlerName></containerDescriptorHandler>
  </containerDescriptorHandlers>
  <files>
    <file><source>THIRD-PARTY.md</source><outputDirectory>META-INF</outputDirectory></file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${project.build.outputDirectory}</directory>
      <outputDirectory/>
      <excludes><exclude>org/regrain/geoserver/**</exclude></excludes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.slf4j:slf4j-nop</exclude>
        <exclude>org.webjars.npm:echarts</exclude>
      </excludes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>org/slf4j/**</exclude>
          <exclude>**/module-info.class</exclude>
          <exclude>META-INF/MANIFEST.MF</exclude>
          <exclude>META-INF/versions/**</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
