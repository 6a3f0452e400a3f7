package shingo.roadside;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.roadside.cabinet.NtcipCabinet;
import shingo.roadside.priority.PriorityPolicy;
import shingo.roadside.radio.Radios;
import shingo.roadside.trust.MessageVerifier;

/**
 * What a unit is connected to.
 *
 * @param listen where the radio's datagrams come in
 * @param priority which vehicles may ask for priority over the radio
 * @param cabinet null for the unit's own guard
 * @param shadow whether the unit's own guard keeps to the fixed plan
 * @param trust null to verify no signature
 * @param eventLog a file or a folder, or null for none
 */
public record UnitConnections(
    InetSocketAddress listen,
    Radios radios,
    PriorityPolicy priority,
    @Nullable Peers peers,
    NtcipCabinet.@Nullable Link cabinet,
    boolean shadow,
    MessageVerifier.@Nullable Policy trust,
    @Nullable Path eventLog) {

  /**
   * The neighbours.
   *
   * @param listen where their messages come in
   * @param addresses by signal
   */
  public record Peers(
      InetSocketAddress listen, Map<Integer, InetSocketAddress> addresses, byte[] key) {}
}
