package dev.keelson.release;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that was written for a release still links and compiles, as japicmp judges it. */
class JavaCompatibilityTest {
  @TempDir Path scratch;

  @ParameterizedTest
  @EnumSource
  void theJavaApiIsCompatibleInBinaryAndSource(Release release) throws IOException {
    assertThat(incompatibilities(Recording.of(release, Signatures.FILE).facts()))
        .as("This build breaks the Java API of %s. Keep the old form beside the new one", release)
        .isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aReleasedTypeStaysOnTheListOfPromisedTypes(Release release) throws IOException {
    assertThat(PromisedTypes.names())
        .containsAll(owners(Recording.of(release, Signatures.FILE).facts()));
  }

  /** Each row edits this build's own signatures, which gives a release that the build breaks. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          METHOD_REMOVED | Backtest method forChart | Backtest method forGraph
          CLASS_REMOVED | ^dev.keelson.sweep.Axis\\b | dev.keelson.sweep.Axle
          FIELD_REMOVED | Order.Status field OPEN: | Order\\$Status field RESTING:
          CONSTRUCTOR_REMOVED | (CandlesBuilder method <init>)\\(I | $1(J
          METHOD_RETURN_TYPE_CHANGED | (Performance method cycles..)I | $1J
          METHOD_RETURN_TYPE_GENERICS_CHANGED | (Performance method orders\\(.*<L.*)Order | $1Fill
          METHOD_PARAMETER_GENERICS_CHANGED | (Performance method scorecard.*?<L[a-z/]*)Leg | $1Execution
          GENERIC_SIGNATURE_CHANGED | (Config method indicators.*Set<L[a-z/]*)Indicator | $1ColumnStore
          METHOD_NO_LONGER_VARARGS | (ConfigReader method validate.*\\[B.* public) | $1 varargs
          METHOD_NOW_STATIC | (Backtest method forChart.*) static | $1
          METHOD_NOW_THROWS_CHECKED_EXCEPTION | (CandleFile method read.*) throws=\\S+ | $1
          METHOD_ADDED_TO_INTERFACE | (Source) method open.* | $1 field A:I public static
          INTERFACE_REMOVED | (Symbol class .*extends=\\S+).* | $1 implements=java.lang.Cloneable
          CLASS_NOW_NOT_EXTENDABLE | (Backtest class) final | $1
          """)
  void eachKindOfBreakIsFound(String change, String pattern, String replacement)
      throws IOException {
    assertThat(incompatibilities(edited(pattern, replacement)))
        .anyMatch(found -> found.startsWith(change + " "));
  }

  /** Each row hides a member of this build from the release, so that the build has added it. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Backtest method forChart",
        "Order.Status field PENDING:",
        "Source method of",
        "Spelled method spelling"
      })
  void aNewMethodOrConstantBreaksNothing(String member) throws IOException {
    assertThat(incompatibilities(edited(".*" + member + ".*", ""))).isEmpty();
  }

  /** Gives this build's signatures of the classes that the edit changes, as edited. */
  private static List<String> edited(String pattern, String replacement) throws IOException {
    List<String> lines = Signatures.of(PromisedTypes.names());
    Pattern edit = Pattern.compile(pattern);
    List<String> changed =
        lines.stream().filter(edit.asPredicate()).map(Signatures::owner).toList();
    assertThat(changed).as("the classes that %s matches", pattern).isNotEmpty();
    return lines.stream()
        .filter(line -> changed.contains(Signatures.owner(line)))
        .map(line -> edit.matcher(line).replaceFirst(replacement))
        .filter(line -> !line.isEmpty())
        .toList();
  }

  private List<String> incompatibilities(Collection<String> released) throws IOException {
    Path before = Signatures.toJar(released, scratch.resolve("released.jar"));
    Path now = Signatures.copyToJar(owners(released), scratch.resolve("current.jar"));
    List<String> classPath =
        List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setNoAnnotations(true);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(
        Stream.concat(Stream.of(before.toString()), classPath.stream()).toList());
    options.setNewClassPath(classPath);
    List<String> found = new ArrayList<>(changedGenerics(released));
    for (JApiClass type :
        new JarArchiveComparator(options)
            .compare(
                new JApiCmpArchive(before.toFile(), "released"),
                new JApiCmpArchive(now.toFile(), "current"))) {
      String name = type.getFullyQualifiedName();
      note(found, type, name);
      note(found, type.getSuperclass(), name);
      type.getInterfaces()
          .forEach(each -> note(found, each, name + ": " + each.getFullyQualifiedName()));
      type.getFields().forEach(field -> note(found, field, name + "." + field.getName()));
      Stream.concat(type.getConstructors().stream(), type.getMethods().stream())
          .forEach(
              member -> {
                var parameters =
                    member.getParameters().stream().map(each -> each.getType()).toList();
                String signature =
                    name + "." + member.getName() + "(" + String.join(", ", parameters) + ")";
                note(found, member, signature);
                member.getParameters().forEach(parameter -> note(found, parameter, signature));
              });
      type.getMethods()
          .forEach(method -> note(found, method.getReturnType(), name + "." + method.getName()));
    }
    return found;
  }

  /** japicmp overlooks a change inside a nested type argument, as in {@code List<Set<A>>}. */
  private static List<String> changedGenerics(Collection<String> released) throws IOException {
    Map<String, String> now =
        Signatures.generics(Signatures.of(Signatures.present(owners(released))));
    return Signatures.generics(released).entrySet().stream()
        .filter(old -> !now.getOrDefault(old.getKey(), old.getValue()).equals(old.getValue()))
        .map(old -> "GENERIC_SIGNATURE_CHANGED " + old.getKey())
        .toList();
  }

  private static void note(List<String> found, JApiCompatibility part, String name) {
    part.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .forEach(change -> found.add(change.getType() + " " + name));
  }

  private static List<String> owners(Collection<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(Signatures.owner(line) + " class"))
        .map(Signatures::owner)
        .toList();
  }
}
