package shingo.roadside;

import java.net.InetSocketAddress;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shingo.roadside.cabinet.NtcipCabinet;
import shingo.roadside.priority.PriorityPolicy;
import shingo.roadside.radio.Radios;

/**
 * What a unit is connected to.
 *
 * @param listen where the radio's datagrams come in
 * @param priority which vehicles may ask for priority over the radio
 * @param cabinet null for the unit's own guard
 */
public record UnitConnections(
    InetSocketAddress listen,
    Radios radios,
    PriorityPolicy priority,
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
