package org.fieldplan;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.properties.CanBeAnnotated.Predicates.annotatedWith;
import static com.tngtech.archunit.core.domain.properties.HasName.AndFullName.Predicates.fullNameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.fieldplan.core.plan.Planner;
import org.fieldplan.core.plan.Playback;
import org.fieldplan.core.plan.SuiteFit;
import org.fieldplan.core.plan.TradeOff;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Guarantee;
import org.fieldplan.io.read.Placing;
import org.fieldplan.io.read.Source;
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
  void theAppAndAllBelowItKnowNoFront() {
    noClasses()
        .that()
        .resideInAPackage("org.fieldplan.app..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.fieldplan.cli..", "org.fieldplan.ui..", "picocli..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAnyPackage("org.fieldplan.core..", "org.fieldplan.io..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.fieldplan.app..")
        .check(CLASSES);
  }

  /**
   * The fronts may hold what these make. Only the lessons, which are about the engine, work with
   * it.
   */
  @Test
  void theFrontsPlanFitReadAndWriteOnlyThroughTheApp() {
    String workers =
        "org\\.fieldplan\\.(core\\.(engine|problem|planning|composite|proof)\\..*"
            + "|core\\.(plan\\.(Planner|TradeOff)|fit\\.(Fitter|JointFitter|Kriging))"
            + "|io\\.(format\\..*|FarmFile|ProjectFile|read\\.Importer)"
            + "|io\\.lab\\.(BatchReader|SampledPlaces|SheetChoice|ResultSheet|BagTable)"
            + "|io\\.layer\\.LayerImport|io\\.write\\.(MapReport|AreaFile|NetworkFile|GpsLimits))\\.[\\w<>]+\\(.*";
    String work =
        "org\\.fieldplan\\.(core\\.\\w+\\.(SuiteFit\\.(of|averaged)|(CrossCheck|ResultSummary)\\.of)"
            + "|io\\.([\\w.]+\\.)?(Format|LabelSheet|ModelFile|Source)\\.(bytes|order|read)|io\\.write\\.MapFile\\.<init>)\\(.*";
    noClasses()
        .that()
        .resideInAnyPackage("org.fieldplan.cli..", "org.fieldplan.ui..")
        .and()
        .resideOutsideOfPackage("org.fieldplan.ui.lessons")
        .should()
        .accessTargetWhere(target(fullNameMatching(workers + "|" + work)))
        .check(CLASSES);
  }

  @Test
  void packagesFormNoCycle() {
    // Released types cannot move: the fronts sit beside what the engine builds on, and so do two
    // values that it uses. Five more call into packages that build on their neighbours.
    slices()
        .matching("org.fieldplan.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(annotatedWith(Deprecated.class), alwaysTrue())
        .ignoreDependency(alwaysTrue(), belongToAnyOf(Goal.class, Guarantee.class))
        .ignoreDependency(
            belongToAnyOf(
                Source.class, Planner.class, Playback.class, TradeOff.class, SuiteFit.class),
            alwaysTrue())
        .check(CLASSES);
  }

  @Test
  void theEngineBuildsOnNoDeprecatedFront() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.fieldplan.core.engine..",
            "org.fieldplan.core.plan..",
            "org.fieldplan.core.problem..",
            "org.fieldplan.core.planning..",
            "org.fieldplan.core.composite..",
            "org.fieldplan.core.proof..",
            "org.fieldplan.core.anywhere..",
            "org.fieldplan.app..",
            "org.fieldplan.io..",
            "org.fieldplan.cli..",
            "org.fieldplan.ui..")
        .and(not(belongToAnyOf(Placing.class)))
        .should()
        .dependOnClassesThat()
        .areAnnotatedWith(Deprecated.class)
        .check(CLASSES);
  }
}
