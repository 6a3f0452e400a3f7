package shingo.sim.traci;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** A TraCI message under construction: any number of commands, answered together. */
final class Request {
  private ByteBuffer bytes = ByteBuffer.allocate(256).putInt(0);
  private int commandStart;

  /** A command that has no content. */
  Request command(int id) {
    return begin(id).end();
  }

  /** Runs one step of the simulation. */
  Request step() {
    begin(Traci.STEP).room(Double.BYTES).putDouble(0);
    return end();
  }

  Request get(int command, int variable, String object) {
    return begin(command).ubyte(variable).string(object).end();
  }

  Request get(int command, int variable, String object, int parameter) {
    return set(command, variable, object, parameter);
  }

  /** Asks for one of a vehicle's generic parameters. */
  Request parameter(String vehicle, String key) {
    return set(Traci.GET_VEHICLE, Traci.PARAMETER, vehicle, key);
  }

  Request set(int command, int variable, String object, String value) {
    return beginSetting(command, variable, object, Traci.STRING).string(value).end();
  }

  Request set(int command, int variable, String object, double value) {
    beginSetting(command, variable, object, Traci.DOUBLE).room(Double.BYTES).putDouble(value);
    return end();
  }

  Request set(int command, int variable, String object, int value) {
    beginSetting(command, variable, object, Traci.INTEGER).room(Integer.BYTES).putInt(value);
    return end();
  }

  Request removeVehicle(String object) {
    return beginSetting(Traci.SET_VEHICLE, Traci.REMOVE, object, Traci.BYTE)
        .ubyte(Traci.VAPORIZED)
        .end();
  }

  Request subscribe(int command, String object, int... variables) {
    begin(command).room(2 * Double.BYTES).putDouble(Traci.INVALID).putDouble(Traci.INVALID);
    string(object).ubyte(variables.length);
    for (int variable : variables) {
      ubyte(variable);
    }
    return end();
  }

  void writeTo(OutputStream out) throws IOException {
    out.write(bytes.putInt(0, bytes.position()).array(), 0, bytes.position());
  }

  private Request beginSetting(int command, int variable, String object, int type) {
    return begin(command).ubyte(variable).string(object).ubyte(type);
  }

  /** Always uses the long form of the length, which is a zero byte and then an integer. */
  private Request begin(int command) {
    commandStart = bytes.position();
    ubyte(0).room(Integer.BYTES).putInt(0);
    return ubyte(command);
  }

  private Request end() {
    bytes.putInt(commandStart + 1, bytes.position() - commandStart);
    return this;
  }

  private Request ubyte(int value) {
    room(1).put((byte) value);
    return this;
  }

  private Request string(String text) {
    byte[] utf8 = text.getBytes(StandardCharsets.UTF_8);
    room(Integer.BYTES + utf8.length).putInt(utf8.length).put(utf8);
    return this;
  }

  private ByteBuffer room(int more) {
    if (bytes.remaining() < more) {
      bytes = ByteBuffer.allocate(2 * (bytes.position() + more)).put(bytes.flip());
    }
    return bytes;
  }
}
