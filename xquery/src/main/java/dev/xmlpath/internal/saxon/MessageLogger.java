package dev.xmlpath.internal.saxon;

import java.util.function.Consumer;
import net.sf.saxon.lib.Logger;

/** Takes what {@code trace()} says to the caller, and not to the standard error stream. */
final class MessageLogger extends Logger {
  private final Consumer<String> messages;

  MessageLogger(Consumer<String> messages) {
    this.messages = messages;
  }

  @Override
  public void println(String message, int severity) {
    messages.accept(message);
  }
}
