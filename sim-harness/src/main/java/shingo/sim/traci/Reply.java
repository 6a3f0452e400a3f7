package shingo.sim.traci;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import shingo.files.input.RunFailedException;
import shingo.road.geometry.Point;

/** SUMO's answer to a request, read in the order of the request's commands. */
final class Reply {
  private final ByteBuffer in;
  private int partEnd;

  Reply(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
  }

  /** Reads the head of the next part, and gives its id. */
  int part() {
    int start = in.position();
    int length = ubyte();
    partEnd = start + (length == 0 ? in.getInt() : length);
    return ubyte();
  }

  /** Passes over the rest of the part that is being read. */
  void skipPart() {
    if (partEnd < in.position() || partEnd > in.limit()) {
      throw new BufferUnderflowException();
    }
    in.position(partEnd);
  }

  /** Reads a command's status, which must be success. */
  Reply ok() {
    int command = part();
    int result = ubyte();
    String description = rawString();
    if (result != 0) {
      throw new RunFailedException(
          "SUMO refused command 0x" + Integer.toHexString(command) + ": " + description);
    }
    return this;
  }

  /** Reads a get command's compound value, and gives the integer with which it begins. */
  int gotFirstInteger() {
    got().typed(Traci.COMPOUND).getInt();
    int first = integer();
    skipPart();
    return first;
  }

  /** Reads up to the value that a get command returned. */
  Reply got() {
    ok().part();
    ubyte();
    rawString();
    return this;
  }

  /** Reads up to the first value of a subscription's part, and gives its object's name. */
  String subscribed() {
    String object = rawString();
    ubyte();
    return object;
  }

  /** Whether the subscription's part has another value. */
  boolean more() {
    return in.position() < partEnd;
  }

  /** Reads up to the next value of a subscription. */
  Reply next() {
    int unused = variable();
    return this;
  }

  /** The same, and says which variable that is. */
  int variable() {
    int variable = ubyte();
    if (ubyte() != 0) {
      throw new RunFailedException(
          "SUMO could not give variable 0x" + Integer.toHexString(variable) + ": " + string());
    }
    return variable;
  }

  int integer() {
    return typed(Traci.INTEGER).getInt();
  }

  double number() {
    return typed(Traci.DOUBLE).getDouble();
  }

  Point point() {
    return new Point(typed(Traci.POINT).getDouble(), in.getDouble());
  }

  String string() {
    typed(Traci.STRING);
    return rawString();
  }

  List<String> strings() {
    List<String> strings = new ArrayList<>();
    for (int left = typed(Traci.STRING_LIST).getInt(); left > 0; left--) {
      strings.add(rawString());
    }
    return strings;
  }

  int rawInteger() {
    return in.getInt();
  }

  String rawString() {
    int length = in.getInt();
    if (length < 0 || length > in.remaining()) {
      throw new BufferUnderflowException();
    }
    var text = new String(in.array(), in.position(), length, StandardCharsets.UTF_8);
    in.position(in.position() + length);
    return text;
  }

  private int ubyte() {
    return in.get() & 0xff;
  }

  private ByteBuffer typed(int type) {
    int found = ubyte();
    if (found != type) {
      throw new RunFailedException(
          "SUMO sent a value of type "
              + found
              + " where "
              + type
              + " was due. Use SUMO 1.15 or newer.");
    }
    return in;
  }
}
