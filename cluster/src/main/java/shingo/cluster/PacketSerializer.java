package shingo.cluster;

import akka.serialization.SerializerWithStringManifest;
import java.io.IOException;
import java.io.NotSerializableException;
import shingo.proto.cluster.Packet;
import shingo.proto.cluster.PacketCodec;

/** Puts packets on Artery as Protocol Buffers. Akka makes it by its name. */
public final class PacketSerializer extends SerializerWithStringManifest {
  /** Part of the wire format. */
  private static final int IDENTIFIER = 0x5368696e;

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object packet) {
    return "p";
  }

  @Override
  public byte[] toBinary(Object packet) {
    return PacketCodec.encode((Packet) packet);
  }

  /** On this exception, and no other, Akka drops the message and keeps the connection. */
  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    try {
      return PacketCodec.decode(bytes);
    } catch (IOException e) {
      throw new NotSerializableException(e.getMessage());
    }
  }
}
