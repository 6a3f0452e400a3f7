package shingo.roadside.j2735;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * How a radio is to send the messages that it is handed for immediate forwarding.
 *
 * @param signed whether the radio is to sign them
 */
public record ImmediateForward(int channel, boolean signed) {
  public static final int PRIORITY = 7;

  /** A kind of message that is sent, with its provider service identifier (IEEE 1609.12). */
  public enum Service {
    SPAT("8002"),
    MAP("E0000017"),
    SSM("E0000015");

    private final String psid;

    Service(String psid) {
      this.psid = psid;
    }

    /** In the p-encoding. */
    public byte[] psid() {
      return HexFormat.of().parseHex(psid);
    }
  }

  /** A message in the text form of the USDOT's RSU Specification 4.1. */
  public byte[] text(Service service, byte[] payload) {
    return String.join(
            "\n",
            "Version=0.7",
            "Type=" + service,
            "PSID=0x" + service.psid,
            "Priority=" + PRIORITY,
            "TxMode=CONT",
            "TxChannel=" + channel,
            "TxInterval=0",
            "DeliveryStart=",
            "DeliveryStop=",
            "Signature=" + (signed ? "True" : "False"),
            "Encryption=False",
            "Payload=" + HexFormat.of().withUpperCase().formatHex(payload),
            "")
        .getBytes(StandardCharsets.US_ASCII);
  }
}
