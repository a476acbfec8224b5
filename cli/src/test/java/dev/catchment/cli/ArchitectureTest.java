package dev.catchment.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.catchment.solver.Solver;
import dev.catchment.solver.cost.NamedCost;
import dev.catchment.solver.density.Formula;
import dev.catchment.solver.level.Plan;
import dev.catchment.solver.level.Workers;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Who may use whom. This module sees all the others, so the rules live here. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.catchment");

    @Test
    void theSolverIsAPlainLibrary() {
        classes()
                .that()
                .resideInAPackage("dev.catchment.solver..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.catchment.solver..",
                        "java.lang..",
                        "java.math",
                        "java.nio",
                        "java.time",
                        "java.util..",
                        "it.unimi.dsi.fastutil..",
                        "org.hipparchus..",
                        "org.jspecify..")
                .check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Grid", "Auction", "Interior", "Shifts"})
    void aStageIsUsedOnlyByItsServiceAndTheSolversLoop(String stage) {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.catchment.services." + stage.toLowerCase(Locale.ROOT))
                .and()
                .doNotBelongToAnyOf(Solver.class)
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName("dev.catchment.solver.stage." + stage + "Stage")
                .check(PRODUCT);
    }

    @Test
    void onlyTheStagesUseTheMethods() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.catchment.solver.stage", "dev.catchment.solver.method")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.catchment.solver.method")
                .check(PRODUCT);
    }

    @Test
    void theDiscreteSolverKnowsNoGeometry() {
        noClasses()
                .that()
                .resideInAPackage("dev.catchment.solver.discrete")
                .should()
                .dependOnClassesThat(resideInAPackage("dev.catchment..")
                        .and(resideOutsideOfPackage("dev.catchment.solver.discrete"))
                        .and(not(belongToAnyOf(Plan.class, Workers.class))))
                .check(PRODUCT);
    }

    @Test
    void noServiceSolvesAWholeProblem() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.catchment.services..", "dev.catchment.runtime..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Solver.class)
                .check(PRODUCT);
    }

    @Test
    void servicesShareOnlyTheRuntime() {
        slices().matching("dev.catchment.services.(*)..")
                .should()
                .notDependOnEachOther()
                .check(PRODUCT);
    }

    @Test
    void formatsKnowNothingOfKafkaAndOpenNothingThemselves() {
        noClasses()
                .that()
                .resideInAPackage("dev.catchment.formats..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "org.apache.avro..", "io.micronaut..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.nio\\.file\\.(Files|Paths?)|java\\.io\\.(File|RandomAccessFile|File\\w+Stream)")
                .check(PRODUCT);
    }

    @Test
    void formatsKnowOnlyTheSolversApiItsQueriesAndItsNames() {
        noClasses()
                .that()
                .resideInAPackage("dev.catchment.formats..")
                .should()
                .dependOnClassesThat(resideInAPackage("dev.catchment.solver.*..")
                        .and(resideOutsideOfPackage("dev.catchment.solver.query"))
                        .and(not(belongToAnyOf(Formula.class, NamedCost.class))))
                .check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dev.catchment.(*)..", "dev.catchment.formats.(*)..", "dev.catchment.solver.(*).."})
    void thereAreNoCycles(String packages) {
        slices().matching(packages).should().beFreeOfCycles().check(PRODUCT);
    }

    /** Here a module's top package counts as a slice too. */
    @ParameterizedTest
    @ValueSource(strings = {"dev.catchment.runtime..", "dev.catchment.cli..", "dev.catchment.formats.."})
    void noPackageOfAModuleIsInACycle(String module) {
        slices().matching("dev.catchment.(**)").should().beFreeOfCycles().check(PRODUCT.that(resideInAPackage(module)));
    }
}
