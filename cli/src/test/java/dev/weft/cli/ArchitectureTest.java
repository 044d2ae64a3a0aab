package dev.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.weft.alignment.internals.model.ModelParts;
import dev.weft.alignment.internals.voters.polling.Voter;
import dev.weft.alignment.pipeline.Details;
import dev.weft.store.time.Time;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("-tests.jar"))
          .importPackages("dev.weft");

  @Test
  void modulesDependOnlyDownwards() {
    Architectures.layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("alignment")
        .definedBy("dev.weft.alignment..")
        .layer("encoder")
        .definedBy("dev.weft.encoder..")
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
        .layer("server")
        .definedBy("dev.weft.server..")
        .layer("cli")
        .definedBy("dev.weft.cli..")
        .whereLayer("alignment")
        .mayNotAccessAnyLayer()
        .whereLayer("encoder")
        .mayOnlyAccessLayers("alignment")
        .whereLayer("encoder")
        .mayNotBeAccessedByAnyLayer()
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
        .whereLayer("server")
        .mayOnlyAccessLayers(
            "alignment", "schemas", "records", "formats", "model-store", "topologies")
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
  void nativeCodeStaysInOnePackageAndNoneOfItCallsHome() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("dev.weft.encoder.runtime")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ai.onnxruntime..", "ai.djl..")
        .check(CLASSES);
    ArchRuleDefinition.noClasses()
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("ai.djl..")
                .and(JavaClass.Predicates.resideOutsideOfPackage("..tokenizers.jni")))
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

  /** Every model has the one that holds the first pass, and the details show the ITG's parses. */
  @Test
  void theFlowOfTrainingAndAligningNamesNoVoter() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage(
            "..internals.model..",
            "..internals.stages..",
            "..internals.codec",
            "..internals.training..",
            "..internals.tuning..",
            "..alignment.pipeline..",
            "dev.weft.topologies..")
        .and()
        .doNotBelongToAnyOf(ModelParts.class, Details.class)
        .should()
        .dependOnClassesThat()
        .implement(Voter.class)
        .check(CLASSES);
  }

  /**
   * A call counts too if it only takes or returns such a type. The benchmarks, which time the
   * parts, are not checked.
   */
  @Test
  void noOtherModuleReachesTheEnginesInsides() {
    DescribedPredicate<JavaClass> inside =
        JavaClass.Predicates.resideInAPackage("dev.weft.alignment.internals..");
    ArchRuleDefinition.noClasses()
        .that()
        .resideOutsideOfPackage("dev.weft.alignment..")
        .should()
        .dependOnClassesThat(inside)
        .orShould()
        .callCodeUnitWhere(
            DescribedPredicate.describe(
                "its signature has such a class",
                call ->
                    inside.test(call.getTarget().getRawReturnType())
                        || call.getTarget().getRawParameterTypes().stream().anyMatch(inside)))
        .check(CLASSES);
  }

  @Test
  void norDoesAnExample() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("../examples"))) {
      assertThat(files.filter(file -> file.toString().endsWith(".java")))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(file).content().doesNotContain(".internals.", ".parts()", ".draft()"));
    }
  }

  @Test
  void noPackageOfTheEngineUsesOneAboveIt() {
    List<String> upwards =
        List.of(
            ("messages parallel text links spans transfer pairs options storage voters encoders"
                    + " internals.groundwork documents internals.hmm internals.voting internals.scoring internals.phrases internals.grammars"
                    + " internals.voters internals.model internals.stages internals.labels internals.codec internals.tuning internals.training internals.sentences"
                    + " pipeline glossary inspection tables translation")
                .split(" "));
    List<String> packages =
        upwards.stream().map(name -> "dev.weft.alignment." + name + "..").toList();
    ArchRuleDefinition.classes()
        .that()
        .resideInAPackage("dev.weft.alignment..")
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .resideInAnyPackage(packages.toArray(String[]::new))
        .check(CLASSES);
    for (int layer = 0; layer + 1 < packages.size(); layer++) {
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAPackage(packages.get(layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages.subList(layer + 1, packages.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void theServiceHasOneClock() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage(
            "dev.weft.store..",
            "dev.weft.topologies..",
            "dev.weft.server..",
            "dev.weft.cli.service..")
        .and()
        .doNotBelongToAnyOf(Time.class)
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "it reads the time or sleeps",
                access ->
                    access
                            .getTarget()
                            .getFullName()
                            .matches(
                                ".*(Instant.now|System.nanoTime|System.currentTimeMillis|sleep|parkNanos)\\(.*")
                        && access.getTargetOwner().getPackageName().startsWith("java.")))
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
