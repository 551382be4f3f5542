package dev.keelson.release;

import dev.keelson.Internal;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds where a type that is neither promised nor marked {@link Internal} would become API. */
final class ApiBoundary {
  private final Set<Class<?>> promised;
  private final SortedSet<String> leaks = new TreeSet<>();

  private ApiBoundary(Collection<Class<?>> promised) {
    this.promised = Set.copyOf(promised);
  }

  /**
   * Describes each leak.
   *
   * @param neighbours the types of the promised packages
   */
  static SortedSet<String> leaks(Collection<Class<?>> promised, Collection<Class<?>> neighbours) {
    ApiBoundary boundary = new ApiBoundary(promised);
    neighbours.forEach(boundary::checkListedOrInternal);
    for (Class<?> type : promised) {
      if (!isVisible(type) || isInternal(type)) {
        boundary.leaks.add(type.getName() + " is listed, but is internal or not public");
      }
      boundary.checkSignatures(type);
    }
    return boundary.leaks;
  }

  private void checkListedOrInternal(Class<?> type) {
    if (isVisible(type) && !isInternal(type) && !promised.contains(type)) {
      leaks.add(type.getName() + " is public, and neither listed nor marked @Internal");
    }
  }

  private void checkSignatures(Class<?> type) {
    Stream.of(type.getDeclaredClasses()).forEach(this::checkListedOrInternal);
    checkReached(type.getName(), List.of(type.getTypeParameters()));
    for (Field field : type.getDeclaredFields()) {
      if (isPromised(field)) {
        checkReached(type.getName() + "." + field.getName(), List.of(field.getGenericType()));
      }
    }
    Stream.<Executable[]>of(type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Stream::of)
        .filter(ApiBoundary::isPromised)
        .forEach(member -> checkReached(member.toString(), typesOf(member)));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .forEach(parent -> checkSupertype(type, parent));
  }

  /** An internal supertype is allowed. A hidden one hands its public members to the subtype. */
  private void checkSupertype(Class<?> type, Type parent) {
    Class<?> raw = (Class<?>) (parent instanceof ParameterizedType p ? p.getRawType() : parent);
    if (isInternal(raw)) {
      return;
    }
    if (isVisible(raw)) {
      checkReached(type.getName(), List.of(parent));
    } else {
      checkSignatures(raw);
    }
  }

  private void checkReached(String place, List<? extends Type> types) {
    Set<Type> reached = new HashSet<>();
    types.forEach(type -> collect(type, reached));
    for (Type type : reached) {
      if (type instanceof Class<?> named
          && named.getName().startsWith("dev.keelson.")
          && !promised.contains(named)) {
        leaks.add(place + " reaches " + named.getName() + ", which is not listed");
      }
    }
  }

  private static List<Type> typesOf(Executable member) {
    List<Type> types = new ArrayList<>(List.of(member.getGenericParameterTypes()));
    types.addAll(List.of(member.getGenericExceptionTypes()));
    types.addAll(List.of(member.getTypeParameters()));
    if (member instanceof Method method) {
      types.add(method.getGenericReturnType());
    }
    return types;
  }

  private static void collect(Type type, Set<Type> reached) {
    if (!reached.add(type)) {
      return;
    }
    List<Type> parts = new ArrayList<>();
    if (type instanceof Class<?> named && named.isArray()) {
      parts.add(named.getComponentType());
    } else if (type instanceof GenericArrayType array) {
      parts.add(array.getGenericComponentType());
    } else if (type instanceof ParameterizedType generic) {
      parts.add(generic.getRawType());
      parts.addAll(List.of(generic.getActualTypeArguments()));
    } else if (type instanceof WildcardType wildcard) {
      parts.addAll(List.of(wildcard.getUpperBounds()));
      parts.addAll(List.of(wildcard.getLowerBounds()));
    } else if (type instanceof TypeVariable<?> variable) {
      parts.addAll(List.of(variable.getBounds()));
    }
    parts.forEach(part -> collect(part, reached));
  }

  private static <M extends Member & AnnotatedElement> boolean isPromised(M member) {
    return isPublicOrProtected(member.getModifiers())
        && !member.isSynthetic()
        && !member.isAnnotationPresent(Internal.class);
  }

  private static boolean isVisible(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return isPublicOrProtected(type.getModifiers()) && (outer == null || isVisible(outer));
  }

  private static boolean isInternal(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return type.isAnnotationPresent(Internal.class) || (outer != null && isInternal(outer));
  }

  private static boolean isPublicOrProtected(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
