package org.proxsplit.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.proxsplit.api.plugin.Internal;
import org.proxsplit.api.study.DataFile;
import org.proxsplit.api.study.DataFormat;
import org.proxsplit.api.team.Team;

class ArchitectureTest {
    private static final String API = "org.proxsplit.api..";
    private static final String RUNTIME = "org.proxsplit.runtime..";
    private static final String PARQUET = "org.proxsplit.parquet..";
    private static final String APP = "org.proxsplit.app..";
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.proxsplit");

    @Test
    void modulesDependOnlyDownwards() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("api")
                .definedBy(API)
                .layer("testkit")
                .definedBy("org.proxsplit.testkit..")
                .layer("operators")
                .definedBy("org.proxsplit.operators..")
                .layer("algorithms")
                .definedBy("org.proxsplit.algorithms..")
                .layer("lasso")
                .definedBy("org.proxsplit.lasso..")
                .layer("energy")
                .definedBy("org.proxsplit.energy..")
                .layer("composite")
                .definedBy("org.proxsplit.composite..")
                .layer("parquet")
                .definedBy(PARQUET)
                .layer("runtime")
                .definedBy(RUNTIME)
                .layer("embed")
                .definedBy("org.proxsplit.embed..")
                .layer("app")
                .definedBy(APP)
                .whereLayer("api")
                .mayNotAccessAnyLayer()
                .whereLayer("testkit")
                .mayOnlyAccessLayers("api")
                .whereLayer("operators")
                .mayOnlyAccessLayers("api")
                .whereLayer("algorithms")
                .mayOnlyAccessLayers("api", "operators")
                .whereLayer("lasso")
                .mayOnlyAccessLayers("api", "operators")
                .whereLayer("energy")
                .mayOnlyAccessLayers("api", "operators")
                .whereLayer("composite")
                .mayOnlyAccessLayers("api", "operators")
                .whereLayer("parquet")
                .mayOnlyAccessLayers("api")
                .whereLayer("app")
                .mayOnlyAccessLayers("api", "testkit", "runtime")
                .whereLayer("runtime")
                .mayOnlyAccessLayers("api")
                .whereLayer("embed")
                .mayOnlyAccessLayers("api", "runtime", "composite")
                .ensureAllClassesAreContainedInArchitecture()
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.proxsplit.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void guiceStaysInTheWiring() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.proxsplit.runtime.plugins")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.google.inject..")
                .check(CLASSES);
    }

    @Test
    void onlyTheApplicationAndFormatsOpenFiles() {
        noClasses()
                .that()
                .resideOutsideOfPackages(APP, RUNTIME, PARQUET, "org.proxsplit.embed")
                .and()
                .doNotBelongToAnyOf(DataFormat.class, DataFile.class)
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.(nio\\.file|nio\\.channels|net)\\..*|java\\.io\\.(?!Serializable).*")
                .check(CLASSES);
    }

    @Test
    void onlyMainPrintsOrExits() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Main")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void vavrStaysOutOfInnerLoops() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..operators.kernel..", "org.proxsplit.algorithms..", "..lasso.fit..", "..energy.solve..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.vavr..")
                .check(CLASSES);
    }

    @Test
    void bundledPluginsUseNothingThatAStrangersCannot() {
        List<String> plugins = List.of("operators", "algorithms", "lasso", "energy", "composite", "parquet");
        List<JavaClass> bundled = CLASSES.stream()
                .filter(type -> plugins.contains(moduleOf(type)))
                .toList();
        Stream<String> types = bundled.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> isInternal(use.getTargetClass().getBaseComponentType())
                        && !moduleOf(use.getTargetClass().getBaseComponentType())
                                .equals(moduleOf(use.getOriginClass())))
                .map(Dependency::getDescription);
        Stream<String> members = bundled.stream()
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(use -> !moduleOf(use.getTargetOwner()).equals(moduleOf(use.getOriginOwner()))
                        && use.getTarget().isAnnotatedWith(Internal.class))
                .map(JavaAccess::getDescription);
        assertThat(bundled.stream().map(ArchitectureTest::moduleOf)).containsAll(plugins);
        assertThat(Stream.concat(types, members)).isEmpty();
    }

    @Test
    void noStepOrSchemeKnowsOfTeams() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..algorithms.map..",
                        "..algorithms.scheme..",
                        "..algorithms.scaling..",
                        "..algorithms.interior..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Team.class)
                .check(CLASSES);
    }

    private static String moduleOf(JavaClass type) {
        return type.getPackageName().replaceFirst("^org\\.proxsplit\\.(\\w+).*", "$1");
    }

    private static boolean isInternal(JavaClass type) {
        return type.isAnnotatedWith(Internal.class)
                || type.getEnclosingClass().filter(ArchitectureTest::isInternal).isPresent();
    }
}
