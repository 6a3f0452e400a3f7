package shingo.proto;

/** Bytes that are no message of a version that this release reads. */
public final class MalformedMessageException extends Exception {
  private static final long serialVersionUID = 1;

  public MalformedMessageException(String cause) {
    super(cause);
  }
}
