package org.survsel.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "org.survsel.core.";
  private static final List<String> LAYERS =
      List.of(
          "numeric table message formula cells sample checks intake coding resampling splines lifetime likelihood penalty recipe model modelfile inference selection imputation fitting cox semiparametric frailty parametric empirical additive competing estimators metrics validation curves effects report export output operation"
              .split(" "));
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.survsel.core");

  private static int layer(JavaClass type) {
    String name = type.getBaseComponentType().getPackageName();
    return name.startsWith(ROOT) ? LAYERS.indexOf(name.substring(ROOT.length())) : -1;
  }

  private static boolean exported(JavaClass type) {
    return Set.of(ROOT + "operation", ROOT + "table").contains(type.getPackageName())
        && type.getModifiers().contains(JavaModifier.PUBLIC);
  }

  static Stream<Class<?>> exportedClasses() {
    return CLASSES.stream().filter(ArchitectureTest::exported).map(JavaClass::reflect);
  }

  @Test
  void importsPointOnlyToEarlierLayers() {
    assertEquals(LAYERS.size(), CLASSES.stream().map(JavaClass::getPackageName).distinct().count());
    assertEquals(
        List.of(),
        CLASSES.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(link -> layer(link.getTargetClass()) > layer(link.getOriginClass()))
            .toList());
  }

  @Test
  void exportedSignaturesNameNoInternalType() {
    assertEquals(
        List.of(),
        CLASSES.stream()
            .filter(ArchitectureTest::exported)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream()
                        .anyMatch(type -> layer(type) >= 0 && !exported(type)))
            .toList());
  }
}
