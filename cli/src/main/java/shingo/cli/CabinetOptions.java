package shingo.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import shingo.road.signal.SignalRules;
import shingo.roadside.UnitConfig;
import shingo.roadside.cabinet.NtcipCabinet;
import shingo.roadside.cabinet.PhaseMap;
import shingo.roadside.cabinet.RingPlan;
import shingo.roadside.junction.Junction;
import shingo.roadside.ntcip.AscServer;
import shingo.roadside.ntcip.SnmpAccess;
import shingo.roadside.settings.PhaseFile;

/** A unit's cabinet, if it has one. An emulator that it starts runs until this is closed. */
final class CabinetOptions implements AutoCloseable {
  @Option(
      names = "--cabinet",
      paramLabel = "HOST:PORT|emulator",
      description =
          "A cabinet that owns the lights, over NTCIP 1202 (none: the unit's guard does).")
  @Nullable String cabinet;

  @Option(
      names = "--phases",
      paramLabel = "FILE",
      description = "Maps stages to the cabinet's phases, and holds its SNMP settings.")
  @Nullable Path phases;

  @Option(
      names = "--mode",
      paramLabel = "shadow|command",
      description =
          "Whether the agent commands the lights (shadow, for any cabinet but the emulator).")
  @Nullable String mode;

  private @Nullable AscServer emulator;

  /** Whether it was told to shadow. With no cabinet, it then shadows the map's own plan. */
  boolean shadows() {
    return mode != null
        && FlagChecks.choice("--mode", mode, NtcipCabinet.Mode.values())
            == NtcipCabinet.Mode.SHADOW;
  }

  /** How an emulator is programmed for a signal. */
  static RingPlan emulated(PhaseMap map, SignalRules rules) {
    return RingPlan.of(map.stages(), rules).withOverlaps(map.overlapParents());
  }

  NtcipCabinet.@Nullable Link open(UnitConfig config, int patienceMs) {
    Junction junction = config.junction();
    FlagChecks.needs(phases != null, "--phases", cabinet != null, "--cabinet");
    FlagChecks.needs(mode != null && !shadows(), "--mode", cabinet != null, "--cabinet");
    if (cabinet == null) {
      return null;
    }
    boolean emulated = cabinet.equals("emulator");
    InetSocketAddress address = emulated ? null : Addresses.remote("--cabinet", cabinet);
    FlagChecks.needs(!emulated, "--cabinet", phases != null, "--phases");
    NtcipCabinet.Mode chosen =
        mode == null ? null : FlagChecks.choice("--mode", mode, NtcipCabinet.Mode.values());
    SignalRules rules = junction.site().rules();
    PhaseFile file = phases == null ? null : new PhaseFile(phases);
    PhaseMap map = file == null ? PhaseMap.paired(rules) : file.map(junction);
    SnmpAccess access = file == null ? SnmpAccess.PUBLIC : file.access();
    if (address == null) {
      emulator = CabinetCommand.serve(emulated(map, rules), "127.0.0.1:0", access);
      address = emulator.address();
    }
    return new NtcipCabinet.Link(
        address,
        access,
        patienceMs,
        map,
        chosen,
        Math.round(config.settings().maxRedSeconds() * 1000));
  }

  @Override
  public void close() throws IOException {
    if (emulator != null) {
      emulator.close();
    }
  }
}
