package shingo.proto.roadside;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import shingo.proto.MalformedMessageException;
import shingo.proto.NeighbourMessage;
import shingo.proto.Wire;
import shingo.proto.v1.SealedLetter;

/** Proves that a message is from somebody with the shared key, and that it is for its receiver. */
public final class MessageAuthenticator {
  private static final int VERSION = 1;
  private static final String ALGORITHM = "HmacSHA256";

  private final Mac mac;

  public MessageAuthenticator(byte[] key) {
    try {
      mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(key, ALGORITHM));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has " + ALGORITHM, e);
    }
  }

  public byte[] seal(int receiver, NeighbourMessage message) {
    byte[] envelope = Wire.encode(message);
    return SealedLetter.newBuilder()
        .setVersion(VERSION)
        .setEnvelope(ByteString.copyFrom(envelope))
        .setTag(ByteString.copyFrom(tag(receiver, envelope)))
        .build()
        .toByteArray();
  }

  /**
   * The message, or nothing if it was sealed with another key or for another signal, or changed.
   */
  public Optional<NeighbourMessage> open(int receiver, byte[] datagram)
      throws MalformedMessageException {
    SealedLetter sealed;
    try {
      sealed = SealedLetter.parseFrom(datagram);
    } catch (InvalidProtocolBufferException e) {
      throw new MalformedMessageException("not a sealed letter: " + e.getMessage());
    }
    if (sealed.getVersion() != VERSION) {
      throw new MalformedMessageException("version " + sealed.getVersion() + ", not " + VERSION);
    }
    byte[] envelope = sealed.getEnvelope().toByteArray();
    return MessageDigest.isEqual(tag(receiver, envelope), sealed.getTag().toByteArray())
        ? Optional.of(Wire.decode(envelope, NeighbourMessage.class))
        : Optional.empty();
  }

  private synchronized byte[] tag(int receiver, byte[] envelope) {
    mac.update(ByteBuffer.allocate(2 * Integer.BYTES).putInt(VERSION).putInt(receiver).array());
    return mac.doFinal(envelope);
  }
}
