package shingo.roadside.j2735;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * The text form in which a radio built to the USDOT's RSU Specification 4.1 takes a message to send
 * at once.
 *
 * @param signed whether the radio is to sign it
 */
public record ImmediateForward(int channel, boolean signed) {
  public byte[] spat(byte[] payload) {
    return text("SPAT", "0x8002", payload);
  }

  public byte[] map(byte[] payload) {
    return text("MAP", "0xE0000017", payload);
  }

  private byte[] text(String type, String psid, byte[] payload) {
    return String.join(
            "\n",
            "Version=0.7",
            "Type=" + type,
            "PSID=" + psid,
            "Priority=7",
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
