package dev.xmlpath;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.xmlpath.codecs.XmlPathCodecs;
import dev.xmlpath.xml.XmlTree;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Keeps the library in the shape that docs/architecture.md describes. */
class ArchitectureTest {
  /** From the top. A package uses only those of later rows, and not its neighbours in a row. */
  private static final List<List<String>> LAYERS =
      List.of(
          // lucene-xmlpath
          List.of("dev.xmlpath"),
          layer("edit", "adapt", "explore", "internal.load", "internal.render"),
          layer("search", "internal.store"),
          layer("internal.rank"),
          layer("internal.engine"),
          layer("internal.plan"),
          layer("internal.text", "internal.substring"),
          layer("internal.eval", "internal.match"),
          layer("internal.conditions"),
          layer("internal.nodes"),
          layer("internal.sets", "internal.explain"),
          layer("internal.index"),
          layer("internal.syntax"),
          layer("internal.regex"),
          layer("xpath"),
          // codecs
          layer("codecs"),
          layer("internal.storage"),
          // analyzers
          layer("analysis"),
          layer("internal.token", "xml"),
          layer("internal.tree", "label"),
          layer("internal.label", "internal.number", "internal.heap"));

  private static final JavaClasses LIBRARY =
      new ClassFileImporter()
          .importUrls(
              Stream.of(XmlIndex.class, XmlPathCodecs.class, XmlTree.class)
                  .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
                  .toList());

  private static List<String> layer(String... names) {
    return Stream.of(names).map(name -> "dev.xmlpath." + name).toList();
  }

  @Test
  void everyPackageHasALayer() {
    assertEquals(
        new TreeSet<>(LAYERS.stream().flatMap(List::stream).toList()),
        new TreeSet<>(LIBRARY.stream().map(JavaClass::getPackageName).toList()));
  }

  @Test
  void dependenciesRunDownward() {
    List<String> notBelow = new ArrayList<>();
    for (List<String> layer : LAYERS) {
      notBelow.addAll(layer);
      for (String name : layer) {
        noClasses()
            .that()
            .resideInAPackage(name)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                notBelow.stream().filter(other -> !other.equals(name)).toArray(String[]::new))
            .check(LIBRARY);
      }
    }
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(LIBRARY);
  }

  @Test
  void syntaxKnowsNothingOfLucene() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.xmlpath.xpath", "dev.xmlpath.internal.syntax")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.lucene..")
        .check(LIBRARY);
  }

  /** Queries must work on any postings format, so only the code that chooses one may name ours. */
  @Test
  void onlyTheStoreNamesTheCodec() {
    classes()
        .that()
        .resideInAPackage("dev.xmlpath.codecs")
        .should()
        .onlyHaveDependentClassesThat()
        .resideInAnyPackage("dev.xmlpath.internal.store", "dev.xmlpath.codecs")
        .check(LIBRARY);
  }

  @Test
  void oneClassDividesTheHeap() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.xmlpath.internal.heap")
        .should()
        .callMethod(Runtime.class, "maxMemory")
        .check(LIBRARY);
  }

  @Test
  void onlyTheReaderNamesWoodstox() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.xmlpath.xml")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.ctc.wstx..", "org.codehaus.stax2..")
        .check(LIBRARY);
  }

  @Test
  void everyPackageIntroducesItselfAndIsNullMarked() {
    List<String> unmarked =
        LAYERS.stream()
            .flatMap(List::stream)
            .filter(name -> !LIBRARY.getPackage(name).isAnnotatedWith(NullMarked.class))
            .toList();
    assertEquals(List.of(), unmarked);
  }
}
