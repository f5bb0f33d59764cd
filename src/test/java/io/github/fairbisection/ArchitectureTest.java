package io.github.fairbisection;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Data goes one way: procedure, store, solver, store. */
class ArchitectureTest {
    private static final String ROOT = "io.github.fairbisection.";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.github.fairbisection");

    @Test
    void onlyTheProceduresAndTheStoreKnowNeo4j() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + "procedure..", ROOT + "store..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.neo4j..", ROOT + "procedure..", ROOT + "store..")
                .check(PRODUCT);
    }

    @Test
    void neo4jIsUsedThroughItsPublicPackages() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "java..",
                        "it.unimi..",
                        "org.hipparchus..",
                        "org.apache.commons.csv",
                        "org.jspecify..",
                        ROOT + ".",
                        "org.neo4j.graphdb",
                        "org.neo4j.graphdb.schema",
                        "org.neo4j.procedure",
                        "org.neo4j.procedure.memory",
                        "org.neo4j.kernel.api.exceptions")
                .check(PRODUCT);
    }

    @Test
    void thePreviewApiIsBehindOneClass() {
        noClasses()
                .that()
                .doNotHaveSimpleName("TransactionMemory")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.neo4j.procedure.memory")
                .check(PRODUCT);
    }

    @Test
    void theModelStandsAlone() {
        mayUseOnly("model", "model");
        mayUseOnly("run", "run");
        mayUseOnly("graph", "graph", "model", "run");
        mayUseOnly("experiment", "experiment", "model", "run");
    }

    @Test
    void theSearchAndTheProofsKnowNothingOfEachOther() {
        mayUseOnly("search", "search", "graph", "model", "run");
        mayUseOnly("proof", "proof", "graph", "model", "run");
    }

    @Test
    void onlyTheRulesOfTheSearchKnowARuleByItsType() {
        noClasses()
                .that()
                .resideInAnyPackage(ROOT + "search..", ROOT + "solver..", ROOT + "explain..")
                .and()
                .resideOutsideOfPackage(ROOT + "search.rules")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        ".*\\.(Together|Apart|MinNeighbours|Connected|Moves|Migration|\\w+Rule(?<!StoppingRule))")
                .check(PRODUCT);
    }

    @Test
    void whatBuildsTheSolversWindowsUsesNoFormulaOfTheCheck() {
        noClasses()
                .that()
                .resideInAnyPackage(ROOT + "procedure.translation", ROOT + "check.input")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(ROOT + "check", ROOT + "check.rules")
                .check(PRODUCT);
    }

    @Test
    void theCheckSharesNothingWithTheSolversButPlainValues() {
        mayUseOnly("check", "check", "model", "run");
        noClasses()
                .that()
                .resideInAPackage(ROOT + "check..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.model\\.(?!(Buckets|Graph|Groups|Shares|constraint\\.Constraint\\$Kind)$).*")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackages(ROOT + "check..", ROOT + "store..", ROOT + "procedure..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(ROOT + "check..")
                .check(PRODUCT);
    }

    @Test
    void theStoreKnowsNoSolver() {
        mayUseOnly("store", "store", "check", "experiment", "model", "run");
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching(ROOT + "(*)..").should().beFreeOfCycles().check(PRODUCT);
        // A problem is made of constraints, and these are stated on its graph and groups, so the model counts as one.
        slices().matching(ROOT + "(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(resideInAPackage(ROOT + "model.."), resideInAPackage(ROOT + "model.."))
                .check(PRODUCT);
    }

    private static void mayUseOnly(String user, String... used) {
        String[] allowed = Stream.concat(
                        Stream.of(used).map(name -> ROOT + name + ".."), Stream.of("java..", "it..", "org.."))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(ROOT + user + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(PRODUCT);
    }
}
