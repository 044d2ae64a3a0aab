<!-- ONNX Runtime's jar without its debug files, which are two thirds of it. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>onnxruntime</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <dependencySets>
    <dependencySet>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>com.microsoft.onnxruntime:onnxruntime</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <excludes>
          <exclude>**/*.pdb</exclude>
          <exclude>**/*.dSYM/**</exclude>
        </excludes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
