package dev.keelson.layout;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.keelson.testkit.Project;
import java.time.Clock;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportsTest {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(
              Stream.of(
                      "functions/core",
                      "functions/platform",
                      "functions/connectors",
                      "functions/engine",
                      "functions/api",
                      "functions/webhooks",
                      "infra/host",
                      "infra/local",
                      "infra/cli")
                  .map(module -> Project.file(module + "/target/classes"))
                  .toList());

  private static DescribedPredicate<JavaClass> inModule(String module) {
    return DescribedPredicate.describe(
        "are in " + module,
        type ->
            type.getSource()
                .filter(
                    source ->
                        source.getUri().toString().contains("/functions/" + module + "/target/"))
                .isPresent());
  }

  @Test
  void coreHasNoAwsNoMicronautAndNoInputOrOutput() {
    noClasses()
        .that(inModule("core"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "software.amazon..",
            "com.amazonaws..",
            "io.micronaut..",
            "java.nio.file..",
            "java.sql..",
            "java.net.http..",
            "org.slf4j..")
        .check(CLASSES);
  }

  @Test
  void coreNeverReadsTheClock() {
    noClasses()
        .that(inModule("core"))
        .should()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(System.class, "nanoTime")
        .orShould()
        .callMethod(Instant.class, "now")
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(Clock.class)
        .check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "core,platform",
    "core,connectors",
    "core,engine",
    "platform,engine",
    "platform,connectors",
    "connectors,engine",
    "connectors,api",
    "api,engine",
    "engine,api"
  })
  void importsPointTowardCore(String inner, String outer) {
    noClasses().that(inModule(inner)).should().dependOnClassesThat(inModule(outer)).check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.keelson.(*)..").should().beFreeOfCycles().check(CLASSES);
  }
}
