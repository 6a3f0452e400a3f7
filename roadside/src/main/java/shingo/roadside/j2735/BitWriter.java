package shingo.roadside.j2735;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Writes UPER. A value outside its bounds is an {@link IllegalArgumentException}. */
final class BitWriter {
  private byte[] bytes = new byte[64];
  private int atBit;

  BitWriter bits(int count, long value) {
    if ((atBit + count) / 8 >= bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    for (int bit = count - 1; bit >= 0; bit--, atBit++) {
      bytes[atBit / 8] |= (byte) (((value >> bit) & 1) << (7 - atBit % 8));
    }
    return this;
  }

  /** The head of a SEQUENCE: which of its optional fields follow. */
  BitWriter sequence(boolean... present) {
    for (boolean one : present) {
      bits(1, one ? 1 : 0);
    }
    return this;
  }

  /** The head of an extensible SEQUENCE, with no extension. */
  BitWriter extensible(boolean... present) {
    return bits(1, 0).sequence(present);
  }

  BitWriter integer(int least, int most, int value) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          "a field would hold " + value + ", and its range is " + least + " to " + most);
    }
    return bits(BitReader.width(least, most), (long) value - least);
  }

  /** Writes nothing for {@link MessageFrame#ABSENT}. */
  BitWriter optional(int least, int most, int value) {
    return value == MessageFrame.ABSENT ? this : integer(least, most, value);
  }

  /** A value of an extensible ENUMERATED, or the index of an extensible CHOICE. */
  BitWriter choice(int known, int index) {
    return bits(1, 0).integer(0, known - 1, index);
  }

  <T> BitWriter list(int least, int most, List<T> list, Consumer<T> element) {
    integer(least, most, list.size());
    list.forEach(element);
    return this;
  }

  /** A DescriptiveName, cut to its limit and to ASCII. Writes nothing for the empty string. */
  BitWriter name(String name) {
    if (!name.isEmpty()) {
      int length = Math.min(name.length(), MessageFrame.MAX_NAME);
      integer(1, MessageFrame.MAX_NAME, length);
      name.chars().limit(length).forEach(letter -> bits(7, letter < 128 ? letter : '?'));
    }
    return this;
  }

  /** An open type: a value that is packed on its own, behind its length. */
  BitWriter open(byte[] value) {
    if (value.length < 128) {
      bits(8, value.length);
    } else {
      bits(2, 0b10).integer(0, MessageFrame.MAX_BYTES, value.length);
    }
    for (byte one : value) {
      bits(8, one);
    }
    return this;
  }

  /** Copies a range of bits as they are. */
  BitWriter copy(byte[] source, int fromBit, int toBit) {
    for (int bit = fromBit; bit < toBit; bit++) {
      bits(1, source[bit / 8] >> (7 - bit % 8));
    }
    return this;
  }

  byte[] toBytes() {
    return Arrays.copyOf(bytes, (atBit + 7) / 8);
  }
}
