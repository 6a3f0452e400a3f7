package shingo.roadside.ntcip;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What an SNMP manager can do with a signal controller. Each call waits for the answer. */
public interface AscManager {
  /** The controller's sysDescr, or the empty string if it has none. */
  String description() throws IOException;

  /**
   * The values of those of these cells that the controller has. They are read in as few requests as
   * it must accept, in their order, so that the first ones are of one moment.
   */
  Map<Asc.Cell, Integer> find(List<Asc.Cell> cells) throws IOException;

  /**
   * Writes all these in one request, so that all or none take effect.
   *
   * @throws SnmpRefusedException if none did. After any other failure that is not known
   */
  void set(Map<Asc.Cell, Integer> values) throws IOException;

  /** How long the controller usually takes to answer, or 0 if that is not known. */
  default long roundTripMs() {
    return 0;
  }

  /** A value that the controller must have. */
  default int get(Asc.Cell cell) throws IOException {
    return cell.in(find(List.of(cell)));
  }
}
