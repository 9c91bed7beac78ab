package org.fieldplan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.fieldplan");

  @Test
  void theEngineKnowsNoFilesAndNoWindow() {
    noClasses()
        .that()
        .resideInAPackage("org.fieldplan.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.fieldplan.io..",
            "org.fieldplan.cli..",
            "org.fieldplan.ui..",
            "java.nio.file..",
            "java.net..",
            "java.awt..")
        .check(CLASSES);
  }

  @Test
  void onlyTheWindowUsesJavaFx() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.fieldplan.ui..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("javafx..")
        .check(CLASSES);
  }

  @Test
  void filesAndTheWindowKnowNoCommandLine() {
    noClasses()
        .that()
        .resideInAnyPackage("org.fieldplan.io..", "org.fieldplan.ui..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.fieldplan.cli..")
        .check(CLASSES);
  }

  @Test
  void filesAndTheCommandLineKnowNoWindow() {
    noClasses()
        .that()
        .resideInAnyPackage("org.fieldplan.io..", "org.fieldplan.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.fieldplan.ui..")
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("org.fieldplan.(**)").should().beFreeOfCycles().check(CLASSES);
  }
}
