package dev.keelson.layout;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import dev.keelson.Keelson;
import dev.keelson.account.Account;
import dev.keelson.account.Subaccount;
import dev.keelson.execution.Broker;
import dev.keelson.testkit.Project;
import java.net.URL;
import java.time.Clock;
import java.time.Instant;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

  private static final DescribedPredicate<JavaClass> IN_A_FUNCTION =
      DescribedPredicate.or(
          Stream.of("core", "platform", "connectors", "engine", "api", "webhooks")
              .map(ImportsTest::inModule)
              .toList());

  /**
   * The views that released programs still use. They stay in the packages where they were released.
   */
  private static final DescribedPredicate<JavaClass> DEPRECATED =
      DescribedPredicate.describe("are deprecated", ImportsTest::isDeprecated);

  private static boolean isDeprecated(JavaClass type) {
    return type.isAnnotatedWith(Deprecated.class)
        || type.getEnclosingClass().filter(ImportsTest::isDeprecated).isPresent();
  }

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
  void coreHasNoAwsNoMicronautNoDatabaseNoHttpAndNoLog() {
    noClasses()
        .that(inModule("core"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "software.amazon..",
            "com.amazonaws..",
            "io.micronaut..",
            "java.sql..",
            "java.net.http..",
            "org.slf4j..")
        .check(CLASSES);
  }

  @Test
  void inTheCoreOnlyTheFacadeOpensFiles() {
    noClasses()
        .that(inModule("core"))
        .and()
        .doNotBelongToAnyOf(Keelson.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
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

  /** Maven would allow each of these, since none closes a cycle of modules. */
  @ParameterizedTest
  @CsvSource({"api,engine", "webhooks,engine", "webhooks,api", "webhooks,connectors"})
  void aFunctionTakesInNoOtherAndWebhooksSendNothing(String function, String other) {
    noClasses()
        .that(inModule(function))
        .should()
        .dependOnClassesThat(inModule(other))
        .check(CLASSES);
  }

  /** Requests have to pass the address guard, and AWS has to be replaceable by a local host. */
  @ParameterizedTest
  @CsvSource({
    "org.apache.hc..,connectors",
    "org.knowm.xchange..,connectors",
    "software.amazon.awssdk..,platform"
  })
  void aLibraryIsUsedByOneModuleOfTheFunctions(String library, String owner) {
    Function<DescribedPredicate<JavaClass>, ArchRule> doWithout =
        classes ->
            noClasses().that(classes).should().dependOnClassesThat().resideInAPackage(library);

    assertThat(doWithout.apply(inModule(owner)).evaluate(CLASSES).hasViolation()).isTrue();
    doWithout.apply(IN_A_FUNCTION.and(not(inModule(owner)))).check(CLASSES);
  }

  @Test
  void noFunctionSendsARequestPastTheGuardedClient() {
    noClasses()
        .that(IN_A_FUNCTION)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.net.http..")
        .orShould()
        .callMethod(URL.class, "openConnection")
        .orShould()
        .callMethod(URL.class, "openStream")
        .check(CLASSES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"connectors", "engine", "webhooks"})
  void aLiveRunNeedsNoBacktestAndNoCandleFile(String module) {
    noClasses()
        .that(inModule(module))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "dev.keelson.backtest..", "dev.keelson.sweep..", "dev.keelson.candlefile..")
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("dev.keelson.(*)..")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(DEPRECATED, DescribedPredicate.alwaysTrue())
        .ignoreDependency(DescribedPredicate.alwaysTrue(), DEPRECATED)
        .check(CLASSES);
  }

  /**
   * The deprecated views may be named in a deprecated method, or by one another, and nowhere else.
   */
  @Test
  void onlyDeprecatedCodeCallsADeprecatedView() {
    assertThat(CLASSES.stream().filter(DEPRECATED)).isNotEmpty();
    noClasses()
        .that(not(DEPRECATED))
        .should()
        .accessTargetWhere(
            DescribedPredicate.describe(
                "a current method uses a deprecated class of Keelson",
                access ->
                    access.getTargetOwner().getPackageName().startsWith("dev.keelson")
                        && DEPRECATED.test(access.getTargetOwner())
                        && !access.getOrigin().isAnnotatedWith(Deprecated.class)))
        .check(CLASSES);
  }

  @Test
  void brokersNeverReachIntoTheAccount() {
    noClasses()
        .that()
        .areAssignableTo(Broker.class)
        .or()
        .resideInAPackage("dev.keelson.venue..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Account.class, Subaccount.class)
        .check(CLASSES);
  }

  @Test
  void onlyTheServiceOfTheApiOperatesOnARun() {
    noClasses()
        .that(inModule("api"))
        .and()
        .resideOutsideOfPackages("dev.keelson.service..", "dev.keelson.api")
        .should()
        .dependOnClassesThat()
        .haveSimpleName("RunLifecycle")
        .check(CLASSES);
  }
}
