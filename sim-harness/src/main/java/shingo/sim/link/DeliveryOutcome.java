package shingo.sim.link;

import org.jspecify.annotations.Nullable;
import shingo.proto.MalformedMessageException;
import shingo.proto.Message;
import shingo.proto.Wire;

/**
 * What becomes of one message.
 *
 * @param copies how many arrive: none if it is lost
 * @param lateMs by how much it misses the deadline of its tick; 0 if it is in time
 * @param overtaken whether it comes after the messages of a later tick
 * @param flippedBit picks the bit that is flipped, or is {@link #NO_BIT}
 */
public record DeliveryOutcome(int copies, long lateMs, boolean overtaken, long flippedBit) {
  static final long NO_BIT = -1;
  static final DeliveryOutcome ARRIVES = new DeliveryOutcome(1, 0, false, NO_BIT);
  static final DeliveryOutcome LOST = new DeliveryOutcome(0, 0, false, NO_BIT);

  /** Whether it arrives once, whole and in time. */
  public boolean plain() {
    return copies == 1 && !late() && !corrupt();
  }

  public boolean late() {
    return lateMs > 0 || overtaken;
  }

  public boolean corrupt() {
    return flippedBit != NO_BIT;
  }

  /** The message as its receiver reads it: null if it is lost, or damaged past reading. */
  public <T extends Message> @Nullable T read(Message sent, Class<T> type) {
    if (copies == 0) {
      return null;
    }
    try {
      return corrupt() ? Wire.decode(arriving(Wire.encode(sent)), type) : type.cast(sent);
    } catch (MalformedMessageException e) {
      return null;
    }
  }

  /** The bytes as they arrive. */
  byte[] arriving(byte[] sent) {
    if (!corrupt()) {
      return sent;
    }
    byte[] bytes = sent.clone();
    int bit = (int) (flippedBit % (8L * bytes.length));
    bytes[bit / 8] = (byte) (bytes[bit / 8] ^ (1 << (bit % 8)));
    return bytes;
  }
}
