package shingo.roadside.ntcip;

import org.snmp4j.security.USM;
import org.snmp4j.security.UsmTimeEntry;

/** Does to a server's SNMPv3 engine what a restart does to some devices. */
public final class SnmpEngines {
  private SnmpEngines() {}

  /** Sets the engine's boots and time, and keeps its id. */
  public static void setClock(AscServer server, int boots, int timeS) {
    USM usm = server.session().getUSM();
    usm.getTimeTable().setLocalTime(new UsmTimeEntry(usm.getLocalEngineID(), boots, timeS));
    usm.getTimeTable().setEngineBoots(boots);
  }
}
