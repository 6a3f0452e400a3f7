package shingo.roadside.shadow;

import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import shingo.agent.IntersectionAgent;
import shingo.agent.Outbox;
import shingo.agent.control.ControllerKind;
import shingo.agent.guard.SignalGuard;
import shingo.agent.site.AgentSettings;
import shingo.agent.site.Site;
import shingo.files.memory.AgentMemory;
import shingo.proto.CabinetReport;
import shingo.proto.NeighbourMessage;
import shingo.proto.SignalTiming;
import shingo.proto.StageRequest;
import shingo.road.signal.Lights;

/**
 * The signal as it would have been under command: an agent of its own, with no neighbours and no
 * memory, and a guard. While that agent asks for the own plan, the real lights are shown.
 */
final class CommandedSignal implements Outbox, AutoCloseable {
  private final ControllerKind.Session session;
  private final IntersectionAgent agent;
  private final SignalGuard guard;

  /** The heads that were called in the real street, until these lights serve them. */
  private final Set<Integer> called = new TreeSet<>();

  private boolean following = true;
  private long nowMs;

  CommandedSignal(
      Site site, AgentSettings settings, ControllerKind controller, CabinetReport start) {
    AgentSettings forgetful = settings.with(AgentMemory.NONE);
    guard = new SignalGuard(site.rules(), settings.maxRedSeconds(), start.timeMs());
    guard.startFrom(start.timeMs(), new Lights(start.lights()));
    session = controller.open(forgetful, 1);
    try {
      agent = new IntersectionAgent(site, forgetful, controller.in(session), 1, this);
    } catch (RuntimeException e) {
      session.close();
      throw e;
    }
  }

  /** The lights of the next second. */
  Lights tick(CabinetReport real, long timeMs, JunctionTraffic traffic) {
    nowMs = timeMs;
    Arrays.stream(real.calledHeads()).forEach(called::add);
    called.removeIf(guard.lights()::green);
    agent.tick(
        new CabinetReport(
            timeMs,
            guard.lights().letters(),
            real.hasDetectors(),
            real.hasDetectors() ? traffic.occupiedLanes() : new int[0],
            called.stream().mapToInt(Integer::intValue).toArray()),
        traffic.beacons(timeMs));
    agent.deadline(timeMs);
    var own = new Lights(real.lights());
    if (guard.wish(timeMs) instanceof StageRequest.Show) {
      following = false;
      return guard.update(timeMs);
    }
    if (following) {
      guard.observe(timeMs, own);
    } else {
      following = guard.rejoin(timeMs, own);
    }
    return guard.lights();
  }

  @Override
  public void toGuard(StageRequest request) {
    guard.request(request, nowMs);
  }

  @Override
  public void toNeighbour(int signal, NeighbourMessage message) {}

  @Override
  public void toVehicles(SignalTiming timing) {}

  @Override
  public void tickDone(long timeMs) {}

  @Override
  public void close() {
    session.close();
  }
}
