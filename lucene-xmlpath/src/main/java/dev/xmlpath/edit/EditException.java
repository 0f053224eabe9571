package dev.xmlpath.edit;

/**
 * An edit was refused, and changed nothing: its target is missing or of the wrong kind, the result
 * would be ill-formed, or a label would pass its limit.
 */
public final class EditException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** The message names the cause. */
  public EditException(String message) {
    super(message);
  }

  /** Tells where a refusal happened, such as in which document. */
  public EditException(String place, EditException cause) {
    super(place + ": " + cause.getMessage(), cause);
  }
}
