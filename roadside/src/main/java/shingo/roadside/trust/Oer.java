package shingo.roadside.trust;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.oer.Element;
import org.bouncycastle.oer.OERDefinition;
import org.bouncycastle.oer.OEREncoder;
import org.bouncycastle.oer.OERInputStream;

/**
 * Reads values in the octet encoding, one after another. Bytes that are none give an IOException.
 */
final class Oer {
  /** No part of a datagram or of a certificate is longer. */
  static final int MAX_BYTES = 8192;

  private static final Map<OERDefinition.Builder, Element> ELEMENTS = new ConcurrentHashMap<>();

  private final ByteArrayInputStream bytes;
  private final OERInputStream in;
  private final int to;

  Oer(byte[] source, int from, int to) {
    this.to = to;
    bytes = new ByteArrayInputStream(source, from, to - from);
    in = new OERInputStream(bytes, MAX_BYTES);
  }

  <T> T next(OERDefinition.Builder type, Function<Object, T> reader) throws IOException {
    try {
      return reader.apply(in.parse(element(type)));
    } catch (RuntimeException e) {
      // The library reports a value that is out of range in many ways.
      throw new IOException(e);
    }
  }

  /** The first byte that has not been read. */
  int position() {
    return to - bytes.available();
  }

  static byte[] encode(ASN1Encodable value, OERDefinition.Builder type) {
    return OEREncoder.toByteArray(value, element(type));
  }

  /** Building a type's description costs more than reading a value of it. */
  private static Element element(OERDefinition.Builder type) {
    return ELEMENTS.computeIfAbsent(type, OERDefinition.Builder::build);
  }
}
