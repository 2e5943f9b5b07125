package org.survsel.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaConstructorCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.survsel.core.fitting.HazardModel;
import org.survsel.core.fitting.Regression;
import org.survsel.core.model.Hazard;
import org.survsel.core.recipe.Estimator;

class ArchitectureTest {
  private static final String ROOT = "org.survsel.core.";
  private static final List<String> LAYERS =
      List.of(
          "numeric table message formula cells sample checks intake coding resampling splines lifetime likelihood penalty recipe model modelfile inference selection imputation findings fitting cox semiparametric frailty parametric empirical additive competing estimators metrics validation curves effects report figures export output operation"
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

  private static boolean isKindOf(Class<?> sealed, JavaClass type) {
    return type.isAssignableTo(sealed) && !type.isEquivalentTo(sealed);
  }

  /** Where, outside these packages, a type is tested for one of the kinds, or switched over. */
  private static List<String> askingForKinds(Class<?> sealed, Set<String> allowed) {
    List<String> places = new ArrayList<>();
    for (JavaClass type : CLASSES) {
      if (allowed.contains(type.getPackageName().substring(ROOT.length()))) {
        continue;
      }
      for (JavaCodeUnit code : type.getCodeUnits()) {
        boolean tests =
            code.getInstanceofChecks().stream()
                .anyMatch(check -> isKindOf(sealed, check.getRawType()));
        boolean names =
            code.getReferencedClassObjects().stream()
                .anyMatch(literal -> isKindOf(sealed, literal.getRawType()));
        boolean switches =
            code.getMethodCallsFromSelf().stream()
                .anyMatch(
                    call ->
                        call.getTargetOwner().isAssignableTo(sealed)
                            && Set.of("match", "getClass").contains(call.getName()));
        if (tests || names || switches) {
          places.add(code.getFullName());
        }
      }
    }
    return places;
  }

  @Test
  void onlyTheModelItsFileAndItsExportAskForTheKindOfAHazard() {
    assertEquals(List.of(), askingForKinds(Hazard.class, Set.of("model", "modelfile", "export")));
    assertFalse(askingForKinds(Hazard.class, Set.of("model", "modelfile")).isEmpty());
  }

  @Test
  void aHazardAnswersEveryQuestionItself() {
    assertEquals(
        List.of(), Stream.of(Hazard.class.getMethods()).filter(Method::isDefault).toList());
  }

  @Test
  void anEstimatorIsWiredInOnePlace() {
    assertEquals(List.of(), askingForKinds(Estimator.class, Set.of("modelfile")));
    Set<String> builders = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      for (JavaConstructorCall call : type.getConstructorCallsFromSelf()) {
        JavaClass built = call.getTargetOwner();
        boolean regression =
            built.isAssignableTo(Regression.class) || built.isAssignableTo(HazardModel.class);
        // One estimator may be made of another, as that of competing risks is of Cox's.
        if (regression && layer(type) >= LAYERS.indexOf("estimators")) {
          builders.add(type.getSimpleName());
        }
      }
    }
    assertEquals(Set.of("Regressions"), builders);
  }

  @Test
  void everyPackageSaysWhatItHoldsAndWhatItMayUse() throws IOException {
    for (int k = 0; k < LAYERS.size(); k++) {
      String text =
          Files.readString(
              Path.of("src/main/java/org/survsel/core", LAYERS.get(k), "package-info.java"));
      assertTrue(
          text.contains(k == 0 ? "uses no other" : "may use {@code " + LAYERS.get(k - 1) + "}"),
          LAYERS.get(k));
    }
  }
}
