package dev.xmlpath.cli;

import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a completion script for bash and zsh: source <(xmlpath completion)")
final class CompletionCommand extends Subcommand {
  @Override
  void run(Console console) throws IOException {
    console.out().write(AutoComplete.bash("xmlpath", Main.commandLine("")));
  }
}
