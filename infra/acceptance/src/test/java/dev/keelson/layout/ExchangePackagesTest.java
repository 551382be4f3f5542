package dev.keelson.layout;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keelson.client.ExchangeProvider;
import dev.keelson.registry.ExchangeRegistry;
import dev.keelson.testkit.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps each exchange inside its package, so that adding one changes only the registry. */
class ExchangePackagesTest {
  /** Core is left out, since its reader of calls knows exchanges' names as words of a chat. */
  private static final List<String> MODULES =
      List.of(
          "functions/platform",
          "functions/connectors",
          "functions/engine",
          "functions/api",
          "functions/webhooks",
          "infra/host",
          "infra/local",
          "infra/cli");

  private static final Pattern COMMENT = Pattern.compile("(?ms)^\\s*(/\\*.*?\\*/|//.*?$)");

  static List<ExchangeProvider> providers() {
    return new ExchangeRegistry().providers();
  }

  @ParameterizedTest
  @MethodSource("providers")
  void onlyTheRegistryUsesAnExchangesClasses(ExchangeProvider provider) {
    String own = provider.getClass().getPackageName();
    noClasses()
        .that()
        .resideOutsideOfPackage(own)
        .and()
        .doNotBelongToAnyOf(ExchangeRegistry.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(own)
        .check(ImportsTest.CLASSES);
  }

  @ParameterizedTest
  @MethodSource("providers")
  void onlyTheRegistryHasAnExchangesNameInItsCode(ExchangeProvider provider) throws IOException {
    Path own = Path.of("", provider.getClass().getPackageName().split("\\.", -1));
    Pattern name = Pattern.compile(Pattern.quote(provider.type()), Pattern.CASE_INSENSITIVE);
    List<String> naming = new ArrayList<>();
    for (String module : MODULES) {
      try (Stream<Path> files = Files.walk(Project.file(module + "/src/main/java"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String code = COMMENT.matcher(Files.readString(file)).replaceAll("");
          if (!file.getParent().endsWith(own) && name.matcher(code).find()) {
            naming.add(file.getFileName().toString());
          }
        }
      }
    }
    assertThat(naming).containsExactly("ExchangeRegistry.java");
  }
}
