package org.kerrgrid.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** Holds the directions of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.kerrgrid");

    private static final String SCHEMAS = "org.kerrgrid.schemas..";
    private static final String SURROGATE = "org.kerrgrid.surrogate..";
    private static final String PIPELINE = "org.kerrgrid.pipeline..";
    private static final String EVOLVER = "org.kerrgrid.evolver..";
    private static final String REPORT = "org.kerrgrid.report..";
    private static final String CLI = "org.kerrgrid.cli..";
    private static final String[] ABOVE_KERNELS = {SCHEMAS, SURROGATE, PIPELINE, EVOLVER, REPORT, CLI};

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringAllDependencies()
                .layer("schemas")
                .definedBy(SCHEMAS)
                .layer("surrogate")
                .definedBy(SURROGATE)
                .layer("pipeline")
                .definedBy(PIPELINE)
                .layer("evolver")
                .definedBy(EVOLVER)
                .layer("report")
                .definedBy(REPORT)
                .layer("cli")
                .definedBy(CLI)
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("report")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("evolver")
                .mayOnlyBeAccessedByLayers("pipeline", "report", "cli")
                .whereLayer("pipeline")
                .mayOnlyBeAccessedByLayers("cli")
                .whereLayer("surrogate")
                .mayOnlyBeAccessedByLayers("pipeline", "evolver", "report")
                .whereLayer("schemas")
                .mayOnlyBeAccessedByLayers("surrogate", "pipeline", "evolver", "report", "cli")
                .check(CLASSES);
    }

    @Test
    void onlyThePipelineKnowsSpark() {
        noClasses()
                .that()
                .resideOutsideOfPackage(PIPELINE)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "scala..")
                .check(CLASSES);
    }

    @Test
    void theKernelsKnowNoFiles() {
        noClasses()
                .that()
                .resideOutsideOfPackages(ABOVE_KERNELS)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.nio\\.file\\..*|java\\.io\\.File.*|org\\.apache\\..*")
                .check(CLASSES);
    }

    @Test
    void theKernelsKeepTheirInternals() {
        noClasses()
                .that()
                .resideInAnyPackage(ABOVE_KERNELS)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.kerrgrid.internal..")
                .check(CLASSES);
    }
}
