package shingo.report.live;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import shingo.agent.control.ControllerKind;
import shingo.agent.site.Site;
import shingo.files.input.BadInputException;
import shingo.report.http.SocketServer;
import shingo.report.page.PageEncoding;
import shingo.report.page.ReplayChunk;
import shingo.report.page.Report;
import shingo.sim.harness.RunSpec;
import shingo.sim.link.Fault;
import shingo.sim.observer.LiveFaults;
import shingo.sim.observer.RunObserver;
import shingo.sim.observer.TickFrame;

/**
 * Shows frames to browsers as they come. A frame is only handed over here, and encoded elsewhere.
 */
public final class LiveView implements RunObserver, AutoCloseable {
  static final double MAX_SPEED = 1000;
  private static final double MIN_SPEED = 0.1;

  /** What a browser is sent. There are no controls for a roadside unit. */
  record News(
      List<Object> layers,
      LiveControls.@Nullable State controls,
      boolean ended,
      @Nullable Written report) {}

  /** The report comes whole, since a page from a server may not link to a file. */
  record Written(String file, String html) {}

  private final @Nullable LiveControls liveControls;
  private final @Nullable RunObserver replay;
  private final SocketServer server;
  private final RecentFrames frames = new RecentFrames();
  private volatile int second;
  private volatile @Nullable Written report;
  private volatile boolean ended;

  private LiveView(
      int port, String page, @Nullable LiveControls liveControls, @Nullable RunObserver replay) {
    this.liveControls = liveControls;
    this.replay = replay;
    try {
      server =
          new SocketServer(
              port,
              page,
              () -> news(frames.all(), null),
              () -> news(frames.latest(), null),
              command -> liveControls != null && liveControls.obey(command));
    } catch (IOException e) {
      throw BadInputException.cannotListen(
          new InetSocketAddress(InetAddress.getLoopbackAddress(), port), e);
    }
  }

  /**
   * The view of a run, with its controls. Whoever watches that run already goes on doing so.
   *
   * @param speed in multiples of real time, or 0 for as fast as it goes
   */
  public static LiveView of(RunSpec spec, int port, double speed) {
    var liveControls = new LiveControls(spec.scenario(), checkedSpeed(speed));
    String about = spec.scenario().name() + ", seed " + spec.seed();
    return new LiveView(
        port,
        Report.live(about, spec.scenario().map(), spec.controller(), null),
        liveControls,
        spec.observer());
  }

  /** The view of a roadside unit. It has no controls, since its lights may be real. */
  public static LiveView ofUnit(String signal, Site site, ControllerKind controller, int port) {
    return new LiveView(
        port,
        Report.live("The roadside unit of signal " + signal, site.map(), controller, site.id()),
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

  private String news(List<TickFrame> shown, @Nullable Written written) {
    return PageEncoding.json(
        new News(
            ReplayChunk.whole(shown),
            liveControls == null || ended ? null : liveControls.state(),
            ended,
            written));
  }

  /** Says that the run is over, and gives the faults that were made in it by hand. */
  public List<Fault> end() {
    ended = true;
    server.announce();
    return liveControls == null ? List.of() : liveControls.byHand.faults();
  }

  /** The report that browsers are given when the view closes. */
  public void offer(String file, String html) {
    report = new Written(file, html);
  }

  @Override
  public CompletableFuture<Void> due(int second) {
    this.second = second;
    return liveControls == null ? RunObserver.super.due(second) : liveControls.pacer.due(second);
  }

  @Override
  public LiveFaults liveFaults() {
    return liveControls == null
        ? LiveFaults.NONE
        : liveControls.byHand.take(second, liveControls.liveFaults());
  }

  @Override
  public boolean wantsInsight(int second) {
    return true;
  }

  @Override
  public void see(TickFrame frame) {
    frames.add(frame);
    server.announce();
    if (replay != null) {
      replay.see(frame);
    }
  }

  @Override
  public void close() {
    ended = true;
    server.close(news(frames.latest(), report));
  }
}
