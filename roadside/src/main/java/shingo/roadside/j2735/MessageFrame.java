package shingo.roadside.j2735;

/** One message on the air. */
public sealed interface MessageFrame
    permits Bsm, Cam, Psm, Spat, MapData, Srm, Ssm, MessageFrame.Other {
  /** Stands for an optional number that a message leaves out. */
  int ABSENT = -1;

  /** The most that UPER packs in one piece. No radio sends a message near this size. */
  int MAX_BYTES = 16_383;

  int MAX_NAME = 63;

  /**
   * A message of a type that is not read.
   *
   * @param messageId its number in its own standard, or absent if it is encrypted or is no message
   *     at all
   */
  record Other(int messageId) implements MessageFrame {}
}
