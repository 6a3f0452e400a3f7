package shingo.spi;

/** What a neighbour's controller gave to {@link View#send}, as the backhaul delivered it. */
public interface Message {
  /** The most bytes in one message. With its envelope it still fits in one UDP datagram. */
  int MAX_BYTES = 1200;

  /** The sender's {@link Neighbour#name}. */
  String from();

  /** When it was sent, by the sender's clock. */
  double timeSeconds();

  /** A copy of its content. A fault may have flipped a bit, so check it before you use it. */
  byte[] bytes();
}
