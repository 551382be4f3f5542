package dev.keelson.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.keelson.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Nothing becomes part of the Java API unless someone lists it. */
public class ApiBoundaryTest {
  /** Stands for a type that is not promised. */
  public static final class Unlisted extends Exception {}

  /** Stands for a type that is marked, with a nested type that the mark covers. */
  @Internal
  public interface Marked {
    /** A type without a mark of its own. */
    enum Nested {}

    Unlisted unlisted();
  }

  /** Reaches an unlisted type in each way. */
  public abstract static class Leaking extends Hidden {
    public Unlisted[] field;

    protected Leaking(Unlisted parameter) {}

    public abstract Map<String, List<? extends Unlisted>> generic();

    public abstract <T extends Unlisted> void bounded(T value);

    public abstract void throwing() throws Unlisted;

    public abstract Marked marked();

    /** A nested type that is not listed. */
    public enum Nested {}
  }

  abstract static class Hidden {
    public abstract Unlisted inherited();
  }

  /** Uses an unlisted type only where a program may not. */
  public abstract static class Tight implements Marked {
    @Internal public Unlisted field;

    @Internal
    public Tight(Unlisted parameter) {}

    @Internal
    @Override
    public abstract Unlisted unlisted();

    abstract Unlisted withinThePackage();
  }

  @Test
  void promisedTypesReachOnlyEachOtherAndTheirPackagesHoldNoOthers() throws Exception {
    List<Class<?>> promised = new ArrayList<>();
    for (String name : PromisedTypes.names()) {
      promised.add(Class.forName(name, false, getClass().getClassLoader()));
    }
    List<Class<?>> neighbours =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(
                    "dev.keelson.candlefile",
                    "dev.keelson.market",
                    "dev.keelson.backtest",
                    "dev.keelson.sweep")
                .stream()
                .<Class<?>>map(JavaClass::reflect)
                .toList();

    assertThat(neighbours).isNotEmpty();
    assertThat(ApiBoundary.leaks(promised, neighbours))
        .as(
            "Mark each with @Internal or hide it. To promise a type, add it to %s",
            PromisedTypes.FILE)
        .isEmpty();
  }

  @Test
  void eachWayToAnUnlistedTypeIsALeak() {
    assertThat(ApiBoundary.leaks(List.of(Leaking.class), List.of()))
        .map(
            leak -> leak.replaceFirst("(\\(| reaches | is public).*", "").replaceFirst(".*\\$", ""))
        .containsExactlyInAnyOrder(
            "Leaking.field",
            "Leaking",
            "Leaking.generic",
            "Leaking.bounded",
            "Leaking.throwing",
            "Leaking.marked",
            "Nested",
            "Hidden.inherited");
  }

  @Test
  void whatIsMarkedOrHiddenIsNoLeak() {
    assertThat(
            ApiBoundary.leaks(
                List.of(Tight.class),
                List.of(Tight.class, Marked.class, Marked.Nested.class, Hidden.class)))
        .isEmpty();
  }

  @Test
  void aPublicTypeInAPromisedPackageHasToBeListedOrMarked() {
    assertThat(ApiBoundary.leaks(List.of(), List.of(Unlisted.class)))
        .singleElement()
        .asString()
        .endsWith("$Unlisted is public, and neither listed nor marked @Internal");
  }

  @Test
  void aListedTypeCannotBeMarked() {
    assertThat(ApiBoundary.leaks(List.of(Marked.Nested.class), List.of()))
        .singleElement()
        .asString()
        .endsWith("is listed, but is internal or not public");
  }
}
