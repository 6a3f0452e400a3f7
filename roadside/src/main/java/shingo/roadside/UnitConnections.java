package shingo.roadside;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.roadside.cabinet.NtcipCabinet;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.radio.SpatMapBroadcaster;

/**
 * What a unit is connected to.
 *
 * @param listen where the radio's datagrams come in
 * @param radios where SPaT and MAP go
 * @param forward null to send them bare
 * @param cabinet null for the unit's own guard
 */
public record UnitConnections(
    InetSocketAddress listen,
    List<InetSocketAddress> radios,
    SpatMapBroadcaster.Format format,
    @Nullable ImmediateForward forward,
    @Nullable Peers peers,
    NtcipCabinet.@Nullable Link cabinet) {

  /**
   * The neighbours.
   *
   * @param listen where their messages come in
   * @param addresses by signal
   */
  public record Peers(
      InetSocketAddress listen, Map<Integer, InetSocketAddress> addresses, byte[] key) {}
}
