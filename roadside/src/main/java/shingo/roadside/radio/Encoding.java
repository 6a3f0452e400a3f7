package shingo.roadside.radio;

import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.Spat;

/**
 * How a unit encodes what it sends.
 *
 * @param unknownMark the time mark that says "unknown", which depends on the standard's edition
 */
public record Encoding(Format format, int unknownMark) {
  /** The family of messages. */
  public enum Format {
    J2735,
    ETSI,
    PROTOBUF
  }

  /** In the 2016 edition of J2735, which ETSI's messages follow too. */
  public Encoding(Format format) {
    this(format, Spat.UNKNOWN_MARK);
  }

  Dialect dialect() {
    return format == Format.ETSI ? Dialect.ETSI : Dialect.J2735;
  }
}
