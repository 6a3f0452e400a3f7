package shingo.proto;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Reads messages in the form in which the generated classes write them. Anything else, sound or
 * not, is {@link Unusual}, and left to those classes to judge.
 */
final class WireReader {
  static final int[] NO_INTS = {};

  /** An unknown field, one that is split or written another way, or damage. */
  static final class Unusual extends Exception {
    private static final long serialVersionUID = 1;

    Unusual() {
      super(null, null, false, false);
    }
  }

  private final byte[] bytes;
  private final boolean checked;
  private int at;
  private int end;
  private int type;

  /** Text beyond ASCII is only read from bytes that the generated classes have checked. */
  WireReader(byte[] bytes, boolean checked) {
    this.bytes = bytes;
    this.checked = checked;
    end = bytes.length;
  }

  /** Whether the present message has another field. */
  boolean more() {
    return at < end;
  }

  /** The number of the next field. Every known one has a tag of one byte. */
  int field() {
    int tag = bytes[at++];
    type = tag & 7;
    return tag >> 3;
  }

  long int64() throws Unusual {
    require(type == WireWriter.VARINT);
    return varint();
  }

  int uint32() throws Unusual {
    return (int) int64();
  }

  int sint32() throws Unusual {
    return unzigzag(uint32());
  }

  boolean bool() throws Unusual {
    return int64() != 0;
  }

  int fixed32() throws Unusual {
    require(type == WireWriter.FIXED_32 && end - at >= 4);
    at += 4;
    return (bytes[at - 4] & 0xff)
        | (bytes[at - 3] & 0xff) << 8
        | (bytes[at - 2] & 0xff) << 16
        | bytes[at - 1] << 24;
  }

  float float32() throws Unusual {
    return Float.intBitsToFloat(fixed32());
  }

  byte[] bytes() throws Unusual {
    int length = length();
    at += length;
    return Arrays.copyOfRange(bytes, at - length, at);
  }

  String string() throws Unusual {
    int length = length();
    var text = new String(bytes, at, length, StandardCharsets.UTF_8);
    at += length;
    require(checked || text.indexOf('\uFFFD') < 0);
    return text;
  }

  /** A packed field, of which {@code before} is what has been read so far. */
  int[] uint32s(int[] before) throws Unusual {
    require(before.length == 0);
    int outer = enter();
    int count = 0;
    for (int i = at; i < end; i++) {
      count += ~bytes[i] >>> 31;
    }
    int[] values = new int[count];
    for (int i = 0; i < count; i++) {
      // Each of these numbers is known to end within the field. A road's mostly takes two bytes.
      if (bytes[at] < 0 && bytes[at + 1] >= 0) {
        values[i] = (bytes[at] & 0x7f) | bytes[at + 1] << 7;
        at += 2;
      } else {
        values[i] = (int) varint();
      }
    }
    require(at == end);
    leave(outer);
    return values;
  }

  int[] sint32s(int[] before) throws Unusual {
    int[] values = uint32s(before);
    for (int i = 0; i < values.length; i++) {
      values[i] = unzigzag(values[i]);
    }
    return values;
  }

  /** Goes into a nested message, and gives what {@link #leave} needs once all of it is read. */
  int enter() throws Unusual {
    int outer = end;
    int length = length();
    end = at + length;
    return outer;
  }

  void leave(int outer) {
    end = outer;
  }

  private int length() throws Unusual {
    require(type == WireWriter.DELIMITED);
    long length = varint();
    require(length >= 0 && length <= end - at);
    return (int) length;
  }

  /** Most numbers take one byte. */
  private long varint() throws Unusual {
    int next = at;
    if (next < end && bytes[next] >= 0) {
      at = next + 1;
      return bytes[next];
    }
    return longerVarint();
  }

  private long longerVarint() throws Unusual {
    long value = 0;
    int next = at;
    for (int shift = 0; shift < 64 && next < end; shift += 7) {
      byte part = bytes[next++];
      value |= (long) (part & 0x7f) << shift;
      if (part >= 0) {
        // A tenth byte has room for one bit.
        require(shift < 63 || part <= 1);
        at = next;
        return value;
      }
    }
    throw new Unusual();
  }

  private static int unzigzag(int value) {
    return (value >>> 1) ^ -(value & 1);
  }

  private static void require(boolean usual) throws Unusual {
    if (!usual) {
      throw new Unusual();
    }
  }
}
