<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>${reldiff.platform}</id>

  <files>
    <file>
      <source>../reldiff</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>src/bin/reldiff.cmd</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>windows</lineEnding>
    </file>
    <file>
      <source>${project.build.directory}/reldiff.bash</source>
      <outputDirectory>completion</outputDirectory>
    </file>
    <file>
      <source>../driver/target/reldiff-jdbc.jar</source>
      <outputDirectory>jdbc</outputDirectory>
    </file>
    <file>
      <source>../driver/target/reldiff-jdbc-thin.jar</source>
      <outputDirectory>jdbc</outputDirectory>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>LICENSE</include>
        <include>README.md</include>
        <include>THIRD-PARTY.md</include>
        <include>config/jvm.options</include>
        <include>docs/*</include>
      </includes>
    </fileSet>
  </fileSets>

  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <outputFileNameMapping>${artifact.groupId}-${artifact.artifactId}-${artifact.baseVersion}.jar</outputFileNameMapping>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <!-- The single jar holds libtorch already, and the launchers put it on the class path. -->
        <exclude>ai.djl.pytorch:pytorch-native-*</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
