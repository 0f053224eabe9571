package dev.xmlpath.xml;

import java.io.IOException;

/** A fault found beneath Woodstox. It is an {@link IOException} so that Woodstox passes it on. */
final class Refusal extends IOException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  Refusal(String reason) {
    super(reason);
    this.reason = reason;
  }

  String reason() {
    return reason;
  }
}
