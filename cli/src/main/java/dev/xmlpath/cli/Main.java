package dev.xmlpath.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.lucene.util.Version;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the {@code xmlpath} command. */
@Command(
    name = "xmlpath",
    description = "XPath and full-text search over XML, in a Lucene index.",
    synopsisSubcommandLabel = "COMMAND",
    footer = {
      "%nExamples:",
      "  xmlpath query plays/ \"//SPEECH[SPEAKER='HAMLET']/LINE\"",
      "  xmlpath index ix plays/ && xmlpath query ix //TITLE --format jsonl"
    })
public final class Main {
  /** Held because the logging framework forgets a logger's level with the logger. */
  @SuppressWarnings("UnusedVariable")
  private static @Nullable Logger luceneLog;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help. Each command has its own.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Print the version.")
  boolean version;

  private Main() {}

  private static Map<String, Class<? extends Subcommand>> commands() {
    Map<String, Class<? extends Subcommand>> commands = new LinkedHashMap<>();
    commands.put("index", IndexCommand.class);
    commands.put("query", QueryCommand.class);
    commands.put("serve", ServeCommand.class);
    commands.put("xquery", XQueryCommand.class);
    commands.put("transform", TransformCommand.class);
    commands.put("get", GetCommand.class);
    commands.put("export", ExportCommand.class);
    commands.put("remove", RemoveCommand.class);
    commands.put("adapt", AdaptCommand.class);
    commands.put("paths", PathsCommand.class);
    commands.put("words", WordsCommand.class);
    commands.put("clusters", ClustersCommand.class);
    commands.put("edit", EditCommand.class);
    commands.put("relabel", RelabelCommand.class);
    commands.put("reindex", ReindexCommand.class);
    commands.put("check", CheckCommand.class);
    commands.put("bulk", BulkCommand.class);
    commands.put("completion", CompletionCommand.class);
    return commands;
  }

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    if (Runtime.version().feature() > 17) {
      // On newer JVMs Lucene logs which of their features it uses.
      Logger log = Logger.getLogger("org.apache.lucene");
      log.setLevel(Level.SEVERE);
      luceneLog = log;
    }
    // Spares picocli loading types for which there are no options.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setProperty("picocli.disable.closures", "true");
    System.exit(run(Console.system(), args));
  }

  static int run(Console console, String... args) {
    try {
      try {
        requireLegible(args);
        execute(console, args);
      } finally {
        console.flush();
      }
    } catch (ParameterException e) {
      reportWrongCall(console, e);
    } catch (IOException | RuntimeException | VirtualMachineError | AssertionError e) {
      Failures.report(console, e);
    }
    return console.status();
  }

  /** In an ASCII locale the JVM drops other characters from arguments, which changes a query. */
  private static void requireLegible(String[] args) {
    for (String arg : args) {
      if (arg.indexOf('\uFFFD') >= 0 && !"UTF-8".equals(System.getProperty("sun.jnu.encoding"))) {
        throw new IllegalArgumentException(
            "this locale cannot spell the argument " + arg + "; set LC_ALL=C.UTF-8");
      }
    }
  }

  private static void execute(Console console, String[] args) throws IOException {
    CommandLine line = commandLine(args.length > 0 ? args[0] : "");
    ParseResult parsed = line.parseArgs(args);
    ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    CommandLine command = chosen.commandSpec().commandLine();
    if (parsed.isVersionHelpRequested()) {
      console.println("xmlpath " + version() + " (Lucene " + Version.LATEST + ")");
    } else if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      console.out().write(command.getUsageMessage(console.hasColour() ? Ansi.ON : Ansi.OFF));
    } else if (command.getCommand() instanceof Subcommand subcommand) {
      subcommand.run(console);
    } else {
      console.note(line.getUsageMessage(Ansi.OFF).stripTrailing());
      console.fail(Failures.WRONG_CALL, "name a command");
    }
  }

  /** Reading a command's annotations takes time, so a known one is loaded alone. */
  static CommandLine commandLine(String wanted) {
    CommandLine line = new CommandLine(new Main());
    Map<String, Class<? extends Subcommand>> commands = commands();
    for (Map.Entry<String, Class<? extends Subcommand>> command : commands.entrySet()) {
      if (command.getKey().equals(wanted) || !commands.containsKey(wanted)) {
        line.addSubcommand(command.getKey(), command.getValue());
      }
    }
    return line.setExpandAtFiles(false) // "@id" is XPath.
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpLongOptionsMaxWidth(24)
        .setUsageHelpWidth(100);
  }

  private static void reportWrongCall(Console console, ParameterException e) {
    console.fail(Failures.WRONG_CALL, String.valueOf(e.getMessage()));
    if (e instanceof UnmatchedArgumentException unknown && !unknown.getSuggestions().isEmpty()) {
      console.note("Did you mean " + unknown.getSuggestions().get(0) + "?");
    }
    console.note("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
  }

  private static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return version == null ? "(unpackaged)" : version;
  }
}
