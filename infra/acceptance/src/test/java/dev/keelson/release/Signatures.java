package dev.keelson.release;

import static java.util.stream.Collectors.groupingBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.AnnotationsAttribute;
import javassist.bytecode.AttributeInfo;
import javassist.bytecode.ClassFile;
import javassist.bytecode.ConstPool;
import javassist.bytecode.ExceptionsAttribute;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.InnerClassesAttribute;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SignatureAttribute;

/**
 * Writes the public signatures of classes as text, and turns that text into a jar of classes
 * without code. japicmp compares jars, and this gives it a release's without a download or a build.
 *
 * <p>A line is {@code CLASS class}, {@code CLASS field NAME:TYPE} or {@code CLASS method
 * NAME(PARAMETERS)RESULT}, then its modifiers, and then any of {@code extends=}, {@code
 * implements=}, {@code throws=} and {@code generic=}. Types are spelled as in a class file.
 */
final class Signatures {
  static final String FILE = "java-signatures.txt";

  private static final int VISIBLE = AccessFlag.PUBLIC | AccessFlag.PROTECTED;
  private static final Map<String, Integer> MODIFIERS =
      new TreeMap<>(
          Map.of(
              "public", AccessFlag.PUBLIC,
              "protected", AccessFlag.PROTECTED,
              "static", AccessFlag.STATIC,
              "final", AccessFlag.FINAL,
              "abstract", AccessFlag.ABSTRACT,
              "interface", AccessFlag.INTERFACE,
              "enum", AccessFlag.ENUM,
              "varargs", AccessFlag.VARARGS));

  private Signatures() {}

  /** Lists these classes of the class path, without their members that are marked internal. */
  static List<String> of(Collection<String> classNames) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String name : classNames) {
      ClassFile type = new ClassFile(new DataInputStream(new ByteArrayInputStream(bytes(name))));
      int flags =
          type.getInnerAccessFlags() < 0 ? type.getAccessFlags() : type.getInnerAccessFlags();
      lines.add(
          name
              + " class"
              + modifiers(flags)
              + option("extends", type.getSuperclass())
              + option("implements", type.getInterfaces())
              + generic(type.getAttribute(SignatureAttribute.tag)));
      List<String> members = new ArrayList<>();
      for (FieldInfo field : type.getFields()) {
        if (isPromised(
            field.getAccessFlags(), field.getAttribute(AnnotationsAttribute.visibleTag))) {
          members.add(
              "%s field %s:%s".formatted(name, field.getName(), field.getDescriptor())
                  + modifiers(field.getAccessFlags() & ~AccessFlag.TRANSIENT)
                  + generic(field.getAttribute(SignatureAttribute.tag)));
        }
      }
      for (MethodInfo method : type.getMethods()) {
        if (isPromised(
            method.getAccessFlags(), method.getAttribute(AnnotationsAttribute.visibleTag))) {
          ExceptionsAttribute thrown = method.getExceptionsAttribute();
          members.add(
              "%s method %s%s".formatted(name, method.getName(), method.getDescriptor())
                  + modifiers(method.getAccessFlags())
                  + (thrown == null ? "" : option("throws", thrown.getExceptions()))
                  + generic(method.getAttribute(SignatureAttribute.tag)));
        }
      }
      members.stream().sorted().forEach(lines::add);
    }
    return lines;
  }

  /** Writes a class without code for each class that the lines list. */
  static Path toJar(Collection<String> lines, Path jar) throws IOException {
    Map<String, byte[]> classes = new TreeMap<>();
    for (List<Line> own :
        lines.stream().map(Line::parse).collect(groupingBy(Line::owner)).values()) {
      for (Line line : own) {
        if (line.kind().equals("class")) {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          classFile(line, own).write(new DataOutputStream(bytes));
          classes.put(line.owner(), bytes.toByteArray());
        }
      }
    }
    return write(classes, jar);
  }

  /** Copies those of the named classes that the class path has into a jar. */
  static Path copyToJar(Collection<String> classNames, Path jar) throws IOException {
    Map<String, byte[]> classes = new TreeMap<>();
    for (String name : present(classNames)) {
      classes.put(name, bytes(name));
    }
    return write(classes, jar);
  }

  /** Those of the named classes that the class path has. */
  static List<String> present(Collection<String> classNames) {
    return classNames.stream()
        .filter(name -> Signatures.class.getResource("/" + entry(name)) != null)
        .toList();
  }

  /** The generic signature of each field and method that has one, by its class and name. */
  static Map<String, String> generics(Collection<String> lines) {
    Map<String, String> generics = new TreeMap<>();
    for (Line line : lines.stream().map(Line::parse).toList()) {
      if (!line.kind().equals("class") && line.options().containsKey("generic")) {
        generics.put(line.owner() + "." + line.member(), line.options().get("generic"));
      }
    }
    return generics;
  }

  /** The class that a line is about. */
  static String owner(String line) {
    return line.substring(0, line.indexOf(' '));
  }

  private record Line(
      String owner, String kind, String member, int flags, Map<String, String> options) {
    static Line parse(String text) {
      List<String> words = List.of(text.split(" ", -1));
      boolean isClass = words.get(1).equals("class");
      int flags = 0;
      Map<String, String> options = new HashMap<>();
      for (String word : words.subList(isClass ? 2 : 3, words.size())) {
        String[] parts = word.split("=", 2);
        if (parts.length == 2) {
          options.put(parts[0], parts[1]);
        } else if (MODIFIERS.containsKey(word)) {
          flags |= MODIFIERS.get(word);
        } else {
          throw new IllegalArgumentException("\"" + word + "\" is no modifier, in: " + text);
        }
      }
      return new Line(words.get(0), words.get(1), isClass ? "" : words.get(2), flags, options);
    }

    String[] names(String option) {
      return options.containsKey(option) ? options.get(option).split(",", -1) : new String[0];
    }

    List<AttributeInfo> generic(ConstPool pool) {
      return options.containsKey("generic")
          ? List.of(new SignatureAttribute(pool, options.get("generic")))
          : List.of();
    }
  }

  private static ClassFile classFile(Line header, List<Line> lines) {
    String name = header.owner();
    ClassFile type =
        new ClassFile(
            (header.flags() & AccessFlag.INTERFACE) != 0, name, header.options().get("extends"));
    ConstPool pool = type.getConstPool();
    type.setAccessFlags(header.flags() & ~AccessFlag.STATIC);
    type.setInterfaces(header.names("implements"));
    header.generic(pool).forEach(type::addAttribute);
    int nested = name.lastIndexOf('$');
    if (nested > 0) {
      InnerClassesAttribute nesting = new InnerClassesAttribute(pool);
      nesting.append(name, name.substring(0, nested), name.substring(nested + 1), header.flags());
      type.addAttribute(nesting);
    }
    for (Line line : lines) {
      if (line.kind().equals("field")) {
        String[] parts = line.member().split(":", 2);
        FieldInfo field = new FieldInfo(pool, parts[0], parts[1]);
        field.setAccessFlags(line.flags());
        line.generic(pool).forEach(field::addAttribute);
        type.addField2(field);
      } else if (line.kind().equals("method")) {
        int open = line.member().indexOf('(');
        MethodInfo method =
            new MethodInfo(pool, line.member().substring(0, open), line.member().substring(open));
        method.setAccessFlags(line.flags());
        line.generic(pool).forEach(method::addAttribute);
        if (line.names("throws").length > 0) {
          ExceptionsAttribute thrown = new ExceptionsAttribute(pool);
          thrown.setExceptions(line.names("throws"));
          method.setExceptionsAttribute(thrown);
        }
        type.addMethod2(method);
      }
    }
    return type;
  }

  private static boolean isPromised(int flags, AttributeInfo annotations) {
    boolean internal =
        annotations instanceof AnnotationsAttribute all
            && all.getAnnotation("dev.keelson.Internal") != null;
    return (flags & VISIBLE) != 0 && (flags & AccessFlag.SYNTHETIC) == 0 && !internal;
  }

  private static String modifiers(int flags) {
    StringBuilder text = new StringBuilder();
    MODIFIERS.forEach((word, flag) -> text.append((flags & flag) == 0 ? "" : " " + word));
    return text.toString();
  }

  private static String option(String name, String... values) {
    return values.length == 0 ? "" : " " + name + "=" + String.join(",", values);
  }

  private static String generic(AttributeInfo attribute) {
    return attribute instanceof SignatureAttribute generic
        ? option("generic", generic.getSignature())
        : "";
  }

  private static byte[] bytes(String className) throws IOException {
    try (InputStream stream = Signatures.class.getResourceAsStream("/" + entry(className))) {
      if (stream == null) {
        throw new IOException(className + " is not on the class path");
      }
      return stream.readAllBytes();
    }
  }

  private static String entry(String className) {
    return className.replace('.', '/') + ".class";
  }

  private static Path write(Map<String, byte[]> classes, Path jar) throws IOException {
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (var type : classes.entrySet()) {
        out.putNextEntry(new JarEntry(entry(type.getKey())));
        out.write(type.getValue());
      }
    }
    return jar;
  }
}
