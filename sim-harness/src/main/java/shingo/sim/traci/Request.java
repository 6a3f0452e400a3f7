package shingo.sim.traci;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

/** A TraCI message under construction: any number of commands, answered together. */
final class Request {
  private final ByteBuf bytes = Unpooled.buffer().writeInt(0);

  Request command(int id, Consumer<ByteBuf> content) {
    // Always the long form of the length, which is a zero byte and then an integer.
    int start = bytes.writerIndex();
    bytes.writeByte(0).writeInt(0).writeByte(id);
    content.accept(bytes);
    bytes.setInt(start + 1, bytes.writerIndex() - start);
    return this;
  }

  Request get(int command, int variable, String object) {
    return command(command, out -> string(out.writeByte(variable), object));
  }

  Request set(int command, int variable, String object, String value) {
    return command(
        command,
        out -> string(string(out.writeByte(variable), object).writeByte(Traci.STRING), value));
  }

  Request set(int command, int variable, String object, double value) {
    return command(
        command,
        out -> string(out.writeByte(variable), object).writeByte(Traci.DOUBLE).writeDouble(value));
  }

  Request set(int command, int variable, String object, int value) {
    return command(
        command,
        out -> string(out.writeByte(variable), object).writeByte(Traci.INTEGER).writeInt(value));
  }

  Request get(int command, int variable, String object, int parameter) {
    return set(command, variable, object, parameter);
  }

  Request removeVehicle(String object) {
    return command(
        Traci.SET_VEHICLE,
        out ->
            string(out.writeByte(Traci.REMOVE), object)
                .writeByte(Traci.BYTE)
                .writeByte(Traci.VAPORIZED));
  }

  Request subscribe(int command, String object, int... variables) {
    return command(
        command,
        out -> {
          string(out.writeDouble(Traci.INVALID).writeDouble(Traci.INVALID), object)
              .writeByte(variables.length);
          Arrays.stream(variables).forEach(out::writeByte);
        });
  }

  ByteBuf finish() {
    return bytes.setInt(0, bytes.writerIndex());
  }

  private static ByteBuf string(ByteBuf out, String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    return out.writeInt(utf8.length).writeBytes(utf8);
  }
}
