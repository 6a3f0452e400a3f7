package shingo.sim.live;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import shingo.agent.roadside.Mind;
import shingo.agent.roadside.Unit;
import shingo.agent.site.Site;
import shingo.road.input.BadInputException;
import shingo.sim.harness.RunSpec;
import shingo.sim.http.SocketServer;
import shingo.sim.view.Packing;
import shingo.sim.view.Reel;
import shingo.sim.view.Report;
import shingo.sim.watch.Frame;
import shingo.sim.watch.Meddling;
import shingo.sim.watch.Watcher;

/**
 * Shows frames to browsers as they come. A frame is only handed over here, and encoded elsewhere.
 */
public final class LiveView implements Watcher, AutoCloseable {
  static final double MAX_SPEED = 1000;
  private static final double MIN_SPEED = 0.1;

  /** What a browser is sent. There are no controls for a roadside unit. */
  record News(List<Object> layers, Desk.@Nullable State controls, boolean ended) {}

  private final @Nullable Desk desk;
  private final @Nullable Watcher film;
  private final SocketServer server;
  private volatile @Nullable Frame latest;
  private volatile boolean ended;

  private LiveView(int port, String page, @Nullable Desk desk, @Nullable Watcher film) {
    this.desk = desk;
    this.film = film;
    try {
      server =
          new SocketServer(port, page, this::news, command -> desk != null && desk.obey(command));
    } catch (IOException e) {
      throw Unit.unusable(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), e);
    }
  }

  /**
   * The view of a run, with its controls. Whoever watches that run already goes on doing so.
   *
   * @param speed in multiples of real time, or 0 for as fast as it goes
   */
  public static LiveView of(RunSpec spec, int port, double speed) {
    var desk = new Desk(spec.scenario(), checkedSpeed(speed));
    String about = spec.scenario().name() + ", seed " + spec.seed();
    return new LiveView(
        port,
        Report.live(about, spec.scenario().map(), spec.controller(), null),
        desk,
        spec.watcher());
  }

  /** The view of a roadside unit. It has no controls, since its lights may be real. */
  public static LiveView of(Mind mind, int port) {
    Site site = mind.junction().site();
    return new LiveView(
        port,
        Report.live(
            "The roadside unit of signal " + mind.junction().name(),
            site.map(),
            mind.controller(),
            site.id()),
        null,
        null);
  }

  static double checkedSpeed(double speed) {
    if (speed != Pacer.FLAT_OUT && !(speed >= MIN_SPEED && speed <= MAX_SPEED)) {
      throw new BadInputException(
          "--live-speed is "
              + speed
              + ". Give 0.1 to 1000 times real time, or 0 for as fast as it goes.");
    }
    return speed;
  }

  public String url() {
    return server.url();
  }

  private String news() {
    Frame frame = latest;
    return Packing.json(
        new News(
            frame == null ? List.of() : Reel.whole(frame),
            desk == null ? null : desk.state(),
            ended));
  }

  @Override
  public CompletableFuture<Void> due(int second) {
    return desk == null ? Watcher.super.due(second) : desk.pacer.due(second);
  }

  @Override
  public Meddling meddling() {
    return desk == null ? Meddling.NONE : desk.meddling();
  }

  @Override
  public boolean wantsInsight(int second) {
    return true;
  }

  @Override
  public void see(Frame frame) {
    latest = frame;
    server.announce();
    if (film != null) {
      film.see(frame);
    }
  }

  @Override
  public void close() {
    ended = true;
    server.close();
  }
}
