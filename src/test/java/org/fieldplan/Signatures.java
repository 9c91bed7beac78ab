package org.fieldplan;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lists what another program can compile against, a line for each promise: that a type exists, has
 * a supertype or can be extended, or has a member. What is marked {@code @Internal} is left out.
 */
public final class Signatures {
  /** Starts the line of a method that whoever implements the type must write. */
  static final String ABSTRACT = " abstract ";

  private Signatures() {}

  /** Prints the list, for a new release. */
  public static void main(String[] args) throws Exception {
    offered().forEach(System.out::println);
  }

  static SortedSet<String> offered() throws IOException, URISyntaxException {
    Path root = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString())
          .filter(name -> name.endsWith(".class") && !name.contains("-"))
          .<Class<?>>map(name -> load(name.replace(File.separator, ".").replace(".class", "")))
          .filter(Signatures::isOffered)
          .flatMap(type -> promises(type).map(promise -> type.getName() + " " + promise))
          .map(line -> line.replaceAll("org\\.fieldplan\\.|java\\.(lang|util)\\.", ""))
          .collect(Collectors.toCollection(TreeSet::new));
    }
  }

  private static Class<?> load(String name) {
    try {
      return Class.forName(name, false, Main.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean isOffered(Class<?> type) {
    return isVisible(type.getModifiers())
        && !isInternal(type)
        && !isInternal(type.getPackage())
        && !type.getSimpleName().equals("Internal")
        && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isInternal(AnnotatedElement element) {
    return Arrays.stream(element.getAnnotations())
        .anyMatch(mark -> mark.annotationType().getSimpleName().equals("Internal"));
  }

  private static Stream<String> promises(Class<?> type) {
    boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum();
    List<Class<?>> family = family(type).distinct().toList();
    Stream<String> members =
        family.stream()
            .filter(each -> each.getName().startsWith("org.fieldplan."))
            .flatMap(
                each ->
                    Stream.<Member[]>of(
                            each.getDeclaredFields(),
                            each.getDeclaredMethods(),
                            each == type ? each.getDeclaredConstructors() : new Member[0])
                        .flatMap(Arrays::stream))
            .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
            .filter(member -> !isInternal((AnnotatedElement) member))
            .filter(member -> !member.getName().matches("equals|hashCode|toString"))
            .flatMap(member -> promises(member, open && type.isInterface()));
    return Stream.of(
            Stream.of(type.isInterface() ? "interface" : open ? "open class" : "class"),
            Stream.of("class").filter(kind -> !type.isInterface()),
            family.stream()
                .filter(each -> each != type && each != Object.class)
                .filter(each -> isVisible(each.getModifiers()) && !isInternal(each))
                .map(each -> "is " + each.getName()),
            members)
        .flatMap(lines -> lines);
  }

  private static Stream<Class<?>> family(Class<?> type) {
    return Stream.concat(
        Stream.of(type),
        Stream.concat(Stream.of(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
            .filter(Objects::nonNull)
            .filter(parent -> type.getName().startsWith("org.fieldplan."))
            .flatMap(Signatures::family));
  }

  private static Stream<String> promises(Member member, boolean implementable) {
    String access =
        Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
    String line = (access + " " + signature(member)).strip();
    return implementable && Modifier.isAbstract(member.getModifiers())
        ? Stream.of(line, ABSTRACT.stripLeading() + line)
        : Stream.of(line);
  }

  private static String signature(Member member) {
    if (member instanceof Field field) {
      return field.getName() + ": " + field.getGenericType().getTypeName();
    }
    Executable code = (Executable) member;
    String thrown = names(code.getGenericExceptionTypes());
    return (code instanceof Method ? code.getName() : "new")
        + "("
        + names(code.getGenericParameterTypes())
        + (code.isVarArgs() ? "...)" : ")")
        + (code instanceof Method method ? ": " + method.getGenericReturnType().getTypeName() : "")
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
  }
}
