package dev.weft.cli;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.weft");

  @Test
  void modulesDependOnlyDownwards() {
    Architectures.layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("alignment")
        .definedBy("dev.weft.alignment..")
        .layer("schemas")
        .definedBy("dev.weft.schemas..", "dev.weft.avro..")
        .layer("model-store")
        .definedBy("dev.weft.store..")
        .layer("topologies")
        .definedBy("dev.weft.topologies..")
        .layer("cli")
        .definedBy("dev.weft.cli..")
        .whereLayer("alignment")
        .mayNotAccessAnyLayer()
        .whereLayer("schemas")
        .mayNotAccessAnyLayer()
        .whereLayer("model-store")
        .mayOnlyAccessLayers("alignment", "schemas")
        .whereLayer("topologies")
        .mayOnlyAccessLayers("alignment", "schemas", "model-store")
        .check(CLASSES);
  }

  @Test
  void theAlgorithmsKnowNothingOfKafkaOrAvro() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("dev.weft.alignment..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..")
        .check(CLASSES);
  }

  @Test
  void onlyTheTopologiesAndTheCommandsUseKafkaStreams() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackages("dev.weft.topologies..", "dev.weft.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.kafka.streams..")
        .check(CLASSES);
  }

  @Test
  void packagesHaveNoCycles() {
    SlicesRuleDefinition.slices()
        .matching("dev.weft.(**)")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }
}
