package dev.weft.cli;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.weft.alignment.internals.codec.backward.FormatOne;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.voters.polling.Voter;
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
        .layer("records")
        .definedBy("dev.weft.records..")
        .layer("formats")
        .definedBy("dev.weft.formats..")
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
        .whereLayer("records")
        .mayOnlyAccessLayers("alignment", "schemas")
        .whereLayer("formats")
        .mayOnlyAccessLayers("alignment", "schemas", "records")
        .whereLayer("topologies")
        .mayOnlyAccessLayers("alignment", "schemas", "records", "model-store")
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
  void theFormatsKnowNothingOfKafkaOrTheCommandLine() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage("dev.weft.formats..", "dev.weft.records..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.kafka..", "picocli..")
        .check(CLASSES);
  }

  /** Format 1 had a fixed set of voters, and every model has the one that holds the first pass. */
  @Test
  void theFlowOfTrainingAndAligningNamesNoVoter() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage(
            "..alignment.flow..",
            "..alignment.training..",
            "..alignment.tuning..",
            "..alignment.pipeline..",
            "dev.weft.topologies..")
        .and()
        .doNotBelongToAnyOf(FormatOne.class, ModelParts.class)
        .should()
        .dependOnClassesThat()
        .implement(Voter.class)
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
