package dev.xmlpath.xml;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Passes warnings on. A collection's files share their DTDs, so those are reported once. */
final class Warnings {
  private final Consumer<String> listener;
  private final AtomicBoolean toldOfDtd = new AtomicBoolean();

  Warnings(Consumer<String> listener) {
    this.listener = listener;
  }

  void report(String warning) {
    listener.accept(warning);
  }

  void unreadDtd(String systemId, String rule) {
    if (!toldOfDtd.getAndSet(true)) {
      report(
          "the DTD "
              + systemId
              + " was not read, so its attribute defaults and IDs do not apply: "
              + rule);
    }
  }
}
