package dev.xmlpath.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BulkCommandTest {
  @TempDir Path folder;

  private String action(String name) {
    return "{\"index\":{\"_id\":\"" + folder.resolve(name) + "\"}}";
  }

  @Test
  void writesEachFileWithItsEntitiesExpandedAndGoesOnAfterABadOne() throws IOException {
    Files.writeString(folder.resolve("a.dtd"), "<!ENTITY who 'Zo&#233;'>");
    Files.writeString(
        folder.resolve("a.xml"),
        "<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE a SYSTEM 'a.dtd'><a k='ü'>&who;\n</a>",
        ISO_8859_1);
    Files.writeString(folder.resolve("b.xml"), "<b>");
    Files.writeString(folder.resolve("c.xml"), "<c/>");
    Cli run = Cli.run("bulk", folder);
    run.assertFails(Failures.FAILED, "b.xml:1:");
    assertEquals(
        List.of(
            action("a.xml"),
            "{\"body\":\"<a k=\\\"ü\\\">Zoé\\n</a>\"}",
            action("c.xml"),
            "{\"body\":\"<c/>\"}"),
        run.out().lines().toList());
  }

  @Test
  void splitsIntoRecords() throws IOException {
    Files.writeString(folder.resolve("l.xml"), "<l><i>1</i><i>2</i></l>");
    assertEquals(
        List.of(
            action("l.xml#1"),
            "{\"x\":\"<l><i>1</i></l>\"}",
            action("l.xml#2"),
            "{\"x\":\"<l><i>2</i></l>\"}"),
        Cli.run("bulk", folder, "--split", "/l/i", "--field", "x").lines());
  }
}
