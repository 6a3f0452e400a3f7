package shingo.proto;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Writes the same bytes as the generated classes do, without building their objects first. As in
 * proto3, a field with its default value is left out.
 */
final class WireWriter {
  static final int VARINT = 0;
  static final int DELIMITED = 2;
  static final int FIXED_32 = 5;

  /** A tag and the longest varint. */
  private static final int FIELD_BYTES = 11;

  private byte[] bytes = new byte[256];
  private int size;

  void clear() {
    size = 0;
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes, size);
  }

  void int64(int field, long value) {
    if (value != 0) {
      always(field, value);
    }
  }

  /** A member of a oneof is written even when it is 0. */
  void always(int field, long value) {
    reserve(FIELD_BYTES);
    bytes[size] = (byte) (field << 3 | VARINT);
    size = varint(bytes, size + 1, value);
  }

  void uint32(int field, int value) {
    int64(field, Integer.toUnsignedLong(value));
  }

  void sint32(int field, int value) {
    uint32(field, zigzag(value));
  }

  void bool(int field, boolean value) {
    int64(field, value ? 1 : 0);
  }

  void fixed32(int field, int value) {
    if (value != 0) {
      tag(field, FIXED_32);
      bytes[size] = (byte) value;
      bytes[size + 1] = (byte) (value >> 8);
      bytes[size + 2] = (byte) (value >> 16);
      bytes[size + 3] = (byte) (value >> 24);
      size += 4;
    }
  }

  void float32(int field, double value) {
    fixed32(field, Float.floatToRawIntBits((float) value));
  }

  void string(int field, String value) {
    bytes(field, value.getBytes(StandardCharsets.UTF_8));
  }

  void bytes(int field, byte[] value) {
    if (value.length > 0) {
      tag(field, DELIMITED);
      varint(value.length);
      raw(value);
    }
  }

  void uint32s(int field, int @Nullable [] values) {
    packed(field, values, false);
  }

  void sint32s(int field, int[] values) {
    packed(field, values, true);
  }

  private void packed(int field, int @Nullable [] values, boolean signed) {
    if (values != null && values.length > 0) {
      int start = open(field);
      reserve(5 * values.length);
      byte[] out = bytes;
      int at = size;
      for (int value : values) {
        at = varint(out, at, Integer.toUnsignedLong(signed ? zigzag(value) : value));
      }
      size = at;
      close(start);
    }
  }

  /** Starts a nested message, and gives what {@link #close} needs to end it. */
  int open(int field) {
    tag(field, DELIMITED);
    return ++size;
  }

  void close(int start) {
    int length = size - start;
    // One byte was kept for the length.
    int more = (31 - Integer.numberOfLeadingZeros(length | 1)) / 7;
    if (more > 0) {
      reserve(more);
      System.arraycopy(bytes, start, bytes, start + more, length);
    }
    size = start - 1;
    varint(length);
    size += length;
  }

  /** Appends fields that are encoded already. */
  void raw(byte[] fields) {
    append(fields, fields.length);
  }

  void raw(WireWriter fields) {
    append(fields.bytes, fields.size);
  }

  private void append(byte[] from, int length) {
    reserve(length);
    System.arraycopy(from, 0, bytes, size, length);
    size += length;
  }

  private static int zigzag(int value) {
    return (value << 1) ^ (value >> 31);
  }

  private void tag(int field, int type) {
    reserve(FIELD_BYTES);
    bytes[size++] = (byte) (field << 3 | type);
  }

  private void varint(long value) {
    size = varint(bytes, size, value);
  }

  /** Gives the place after the number. */
  private static int varint(byte[] out, int from, long value) {
    int at = from;
    long rest = value;
    for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
      out[at++] = (byte) (rest | 0x80);
    }
    out[at] = (byte) rest;
    return at + 1;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * (size + more));
    }
  }
}
