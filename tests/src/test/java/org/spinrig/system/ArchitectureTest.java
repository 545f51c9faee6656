package org.spinrig.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinrig.devices.internal.Drive;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.spinrig");

  private static DescribedPredicate<JavaClass> in(String module) {
    return DescribedPredicate.describe(
        "in " + module,
        type ->
            type.getPackageName().startsWith("org.spinrig")
                && type.getBaseComponentType()
                    .getSource()
                    .map(source -> source.getUri().toString().contains("/" + module + "/target/"))
                    .orElse(false));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rig-core", "rig-drivers", "rig-sequences", "simulators"})
  void aModuleUsesOnlyItselfAndTheCore(String module) {
    noClasses()
        .that(in(module))
        .should()
        .dependOnClassesThat(
            JavaClass.Predicates.resideInAPackage("org.spinrig..")
                .and(DescribedPredicate.not(in(module).or(in("rig-core")))))
        .check(PRODUCT);
  }

  @Test
  void onlyDriversAndSimulatorsOpenSockets() {
    noClasses()
        .that(in("rig-core").or(in("rig-sequences")))
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.net\\..*|.*Socket.*|com\\.ghgande\\..*")
        .check(PRODUCT);
  }

  @Test
  void onlyTheGateCommandsTheDrive() {
    noClasses()
        .that()
        .doNotHaveSimpleName("SafetyGate")
        .should()
        .callMethodWhere(
            DescribedPredicate.describe(
                "Drive.run, or a load frame's commands",
                call ->
                    Set.of("run", "cycle", "hold", "overload").contains(call.getName())
                        && call.getTargetOwner().isAssignableTo(Drive.class)))
        .check(PRODUCT);
  }

  @Test
  void theApiShowsNoInternalType() {
    assertThat(
            PRODUCT.stream()
                .filter(
                    type ->
                        !type.getPackageName().endsWith(".internal")
                            && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream()))
        .isNotEmpty()
        .noneMatch(type -> type.getPackageName().endsWith(".internal"));
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.spinrig.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void packagesAreInternalNullMarkedAndNamedForTheirJob() {
    classes()
        .should()
        .resideInAnyPackage("org.spinrig.*.internal", "org.spinrig.scripting", "org.spinrig.custom")
        .andShould()
        .resideOutsideOfPackages("..util..", "..common..", "..manager..")
        .check(PRODUCT);
    assertThat(PRODUCT).allMatch(type -> type.getPackage().isAnnotatedWith(NullMarked.class));
  }
}
