package shingo.sim.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import shingo.proto.MalformedMessageException;
import shingo.proto.Message;
import shingo.proto.driving.DrivingMessage;
import shingo.proto.driving.DrivingMessageCodec;

/** Carries notes over faulty links. Each is really encoded, and decoded for each receiver. */
public final class RadioChannel {
  private static final int MAX_UNDERWAY = 1 << 16;

  private final FaultyLinks links;
  private final DelayedMessages<Runnable> delayed = new DelayedMessages<>(MAX_UNDERWAY);
  private long nowMs;
  private long sequence;

  public RadioChannel(FaultyLinks links) {
    this.links = links;
  }

  /** Moves on to a tick, and delivers what was late. */
  public void tick(long timeMs) {
    delayed.deliverBehind(nowMs, Runnable::run);
    nowMs = timeMs;
    delayed.deliverAhead(nowMs, Runnable::run);
  }

  /** The receiver gets it now, later, twice, changed or never. */
  public void send(
      FaultyLinks.Link link, DrivingMessage message, Consumer<DrivingMessage> receiver) {
    DeliveryOutcome delivery = links.delivery(link, nowMs, sequence++);
    try {
      DrivingMessage read =
          DrivingMessageCodec.decode(delivery.arriving(DrivingMessageCodec.encode(message)));
      if (delivery.late()) {
        links.late(delayed.hold(() -> receiver.accept(read), delivery, nowMs));
      } else {
        IntStream.range(0, delivery.copies()).forEach(copy -> receiver.accept(read));
      }
    } catch (MalformedMessageException damaged) {
      links.wasted();
    }
  }

  /** Sends a question, and gives the answer if both get through in time. */
  public Optional<DrivingMessage> ask(
      FaultyLinks.Link there,
      FaultyLinks.Link back,
      DrivingMessage question,
      Function<DrivingMessage, Optional<DrivingMessage>> answerer) {
    return atOnce(there, question).flatMap(answerer).flatMap(answer -> atOnce(back, answer));
  }

  private Optional<DrivingMessage> atOnce(FaultyLinks.Link link, DrivingMessage message) {
    List<DrivingMessage> arrived = new ArrayList<>();
    send(link, message, arrived::add);
    return arrived.stream().findFirst();
  }

  /** Carries one of shingo.proto's messages, which is of no use once it is late. */
  public <T extends Message> Optional<T> carry(FaultyLinks.Link link, T sent, Class<T> type) {
    DeliveryOutcome delivery = links.delivery(link, nowMs, sequence++);
    return delivery.late() ? Optional.empty() : Optional.ofNullable(delivery.read(sent, type));
  }
}
