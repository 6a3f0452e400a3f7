package shingo.sim.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import shingo.proto.MalformedMessageException;
import shingo.proto.Message;
import shingo.proto.driving.Note;
import shingo.proto.driving.NoteCodec;

/** Carries notes over faulty links. Each is really encoded, and decoded for each receiver. */
public final class Air {
  private static final int MAX_UNDERWAY = 1 << 16;

  private final Links links;
  private final Underway<Runnable> underway = new Underway<>(MAX_UNDERWAY);
  private long nowMs;
  private long sequence;

  public Air(Links links) {
    this.links = links;
  }

  /** Moves on to a tick, and delivers what was late. */
  public void tick(long timeMs) {
    underway.deliverBehind(nowMs, Runnable::run);
    nowMs = timeMs;
    underway.deliverAhead(nowMs, Runnable::run);
  }

  /** The receiver gets it now, later, twice, changed or never. */
  public void send(Links.Link link, Note note, Consumer<Note> receiver) {
    Fate fate = links.fate(link, nowMs, sequence++);
    try {
      Note read = NoteCodec.decode(fate.arriving(NoteCodec.encode(note)));
      if (fate.late()) {
        underway.hold(() -> receiver.accept(read), fate, nowMs);
      } else {
        IntStream.range(0, fate.copies()).forEach(copy -> receiver.accept(read));
      }
    } catch (MalformedMessageException damaged) {
      links.wasted();
    }
  }

  /** Sends a question, and gives the answer if both get through in time. */
  public Optional<Note> ask(
      Links.Link there, Links.Link back, Note question, Function<Note, Optional<Note>> answerer) {
    return atOnce(there, question).flatMap(answerer).flatMap(answer -> atOnce(back, answer));
  }

  private Optional<Note> atOnce(Links.Link link, Note note) {
    List<Note> arrived = new ArrayList<>();
    send(link, note, arrived::add);
    return arrived.stream().findFirst();
  }

  /** Carries one of shingo.proto's messages, which is of no use once it is late. */
  public <T extends Message> Optional<T> carry(Links.Link link, byte[] sent, Class<T> type) {
    Fate fate = links.fate(link, nowMs, sequence++);
    return fate.late() ? Optional.empty() : fate.read(sent, type);
  }
}
