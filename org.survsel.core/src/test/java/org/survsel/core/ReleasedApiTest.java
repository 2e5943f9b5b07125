package org.survsel.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Every exported signature of a release still exists. Today's list goes to target/api.txt, from
 * where a release takes its fixture.
 */
class ReleasedApiTest {
  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Stream.of(type.toGenericString()),
            ancestors(type).map(parent -> type.getName() + " is a " + parent.getTypeName()),
            Stream.of(type.getConstructors()).map(Constructor::toGenericString),
            Stream.<Class<?>>iterate(
                    type,
                    owner ->
                        owner != null
                            && (owner == type || !Modifier.isPublic(owner.getModifiers())),
                    Class::getSuperclass)
                .flatMap(owner -> methods(owner, type)),
            Stream.of(type.getFields()).map(ReleasedApiTest::withValue),
            Stream.ofNullable(obligations(type)))
        .flatMap(lines -> lines);
  }

  private static Stream<Type> ancestors(Class<?> type) {
    Class<?> parent = type.getSuperclass();
    return Stream.concat(
            Stream.of(type.getGenericInterfaces()),
            parent == null
                ? Stream.empty()
                : Stream.concat(Stream.of(type.getGenericSuperclass()), ancestors(parent)))
        .filter(
            each -> !(each instanceof Class<?> plain) || Modifier.isPublic(plain.getModifiers()));
  }

  /** To a caller, a method that a class inherits from a hidden one is its own. */
  private static Stream<String> methods(Class<?> owner, Class<?> type) {
    return Stream.of(owner.getDeclaredMethods())
        .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
        .map(
            method ->
                method.toGenericString().replace(owner.getName() + ".", type.getName() + "."));
  }

  /** A caller's compiler copies a constant, and a caller may have stored an ordinal. */
  private static String withValue(Field field) {
    try {
      Object value = field.get(null);
      if (field.getType().isInterface()) {
        // A lambda's text changes from run to run.
        return field.toGenericString();
      }
      return field.toGenericString()
          + " = "
          + (value instanceof Enum<?> constant ? constant.ordinal() : value);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  /** An interface that callers may implement must not gain an abstract method. */
  private static String obligations(Class<?> type) {
    return !type.isInterface() || type.isSealed()
        ? null
        : type.getName()
            + " obliges to "
            + Stream.of(type.getMethods())
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(Method::getName)
                .sorted()
                .toList();
  }

  @Test
  void everyReleasedSignatureStillExists() throws IOException {
    Set<String> today =
        ArchitectureTest.exportedClasses()
            .flatMap(ReleasedApiTest::signatures)
            .collect(Collectors.toCollection(TreeSet::new));
    Files.write(Path.of("target", "api.txt"), today);
    try (Stream<Path> files = Files.list(Path.of("src", "test", "resources", "api"))) {
      List<Path> releases = files.toList();
      assertFalse(releases.isEmpty());
      for (Path release : releases) {
        assertEquals(
            List.of(),
            Files.readAllLines(release).stream().filter(line -> !today.contains(line)).toList());
      }
    }
  }
}
