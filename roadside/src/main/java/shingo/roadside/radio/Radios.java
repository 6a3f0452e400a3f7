package shingo.roadside.radio;

import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;
import shingo.roadside.j2735.ImmediateForward;
import shingo.roadside.ntcip.ImmediateForwardTable;

/**
 * The radios that broadcast a unit's messages.
 *
 * @param forward null to send bare messages in UDP
 * @param table null to forward in UDP, in the text form of RSU 4.1, and not by NTCIP 1218
 */
public record Radios(
    List<InetSocketAddress> addresses,
    Encoding encoding,
    @Nullable ImmediateForward forward,
    ImmediateForwardTable.@Nullable Access table) {}
