package shingo.roadside.j2735;

import java.util.ArrayList;
import java.util.List;
import shingo.proto.MalformedMessageException;

/** Reads UPER. Whatever the bytes are, it gives values within their bounds or refuses. */
final class BitReader {
  /** Reads one element of a list. */
  interface Element<T> {
    T read() throws MalformedMessageException;
  }

  /** Passes over one element of a list. */
  interface Skip {
    void run() throws MalformedMessageException;
  }

  /** The head of a SEQUENCE, which says which of its optional fields follow. */
  final class Fields {
    private final boolean extended;
    private final long present;
    private int left;

    private Fields(boolean extended, int optional) throws MalformedMessageException {
      this.extended = extended;
      present = bits(optional);
      left = optional;
    }

    /** Whether the next optional field is there. */
    boolean next() {
      return (present >> --left & 1) == 1;
    }

    /** The next optional field, which is an integer, or {@link MessageFrame#ABSENT}. */
    int integer(int least, int most) throws MalformedMessageException {
      return next() ? BitReader.this.integer(least, most) : MessageFrame.ABSENT;
    }

    /** The next optional field, which is a DescriptiveName, or the empty string. */
    String name() throws MalformedMessageException {
      return next() ? text(MessageFrame.MAX_NAME) : "";
    }

    /** Passes over the next optional field, which is a list of this many elements at most. */
    void skipList(int most, Skip element) throws MalformedMessageException {
      if (next()) {
        skip(most, element);
      }
    }

    /** Passes over the regional extensions, which come last, and then ends the sequence. */
    void endAfterRegional() throws MalformedMessageException {
      skipList(4, BitReader.this::regional);
      end();
    }

    /** Passes over the fields that later editions have added. */
    void end() throws MalformedMessageException {
      if (extended) {
        int added = 0;
        for (int count = bit() ? length() : (int) bits(6) + 1; count > 0; count--) {
          added += bit() ? 1 : 0;
        }
        for (; added > 0; added--) {
          open();
        }
      }
    }
  }

  private final byte[] bytes;
  private final long endBit;
  private long atBit;

  BitReader(byte[] bytes) {
    this(bytes, 0, bytes.length);
  }

  BitReader(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    atBit = 8L * from;
    endBit = 8L * to;
  }

  /** The first byte of which nothing has been read. */
  int nextByte() {
    return (int) ((atBit + 7) / 8);
  }

  /** How many bits of the array lie before the next one. */
  int position() {
    return (int) atBit;
  }

  private void need(long bits) throws MalformedMessageException {
    if (atBit + bits > endBit) {
      throw new MalformedMessageException("the message is cut off");
    }
  }

  boolean bit() throws MalformedMessageException {
    return bits(1) == 1;
  }

  long bits(int count) throws MalformedMessageException {
    need(count);
    long value = 0;
    for (int left = count; left > 0; ) {
      int unread = 8 - (int) (atBit % 8);
      int taken = Math.min(left, unread);
      value =
          (value << taken) | ((bytes[(int) (atBit / 8)] >> (unread - taken)) & ((1 << taken) - 1));
      atBit += taken;
      left -= taken;
    }
    return value;
  }

  static int width(int least, int most) {
    return Long.SIZE - Long.numberOfLeadingZeros((long) most - least);
  }

  int integer(int least, int most) throws MalformedMessageException {
    long value = least + bits(width(least, most));
    if (value > most) {
      throw new MalformedMessageException(
          "a field holds " + value + ", and its range is " + least + " to " + most);
    }
    return (int) value;
  }

  /**
   * A value of an extensible ENUMERATED, or {@link MessageFrame#ABSENT} for one of a later edition.
   */
  int enumerated(int known) throws MalformedMessageException {
    return enumerated(known, 0);
  }

  /** The same, where the first {@code added} extensions are known too. They follow the others. */
  int enumerated(int known, int added) throws MalformedMessageException {
    if (!bit()) {
      return integer(0, known - 1);
    }
    if (bit()) {
      open();
      return MessageFrame.ABSENT;
    }
    int extension = (int) bits(6);
    return extension < added ? known + extension : MessageFrame.ABSENT;
  }

  /** The index of an extensible CHOICE. One of a later edition is passed over, and is absent. */
  int choice(int known) throws MalformedMessageException {
    int index = enumerated(known);
    if (index == MessageFrame.ABSENT) {
      open();
    }
    return index;
  }

  /** The first bits of a BIT STRING whose usual size may be extended. */
  int flags(int usual) throws MalformedMessageException {
    int size = bit() ? length() : usual;
    int flags = 0;
    for (int i = 0; i < Math.max(size, usual); i++) {
      boolean set = i < size && bit();
      flags = i < usual ? (flags << 1) | (set ? 1 : 0) : flags;
    }
    return flags;
  }

  Fields sequence(int optional) throws MalformedMessageException {
    return new Fields(false, optional);
  }

  Fields extensible(int optional) throws MalformedMessageException {
    return new Fields(bit(), optional);
  }

  <T> List<T> list(int least, int most, Element<T> element) throws MalformedMessageException {
    List<T> list = new ArrayList<>();
    for (int left = integer(least, most); left > 0; left--) {
      list.add(element.read());
    }
    return list;
  }

  void skip(int most, Skip element) throws MalformedMessageException {
    for (int left = integer(1, most); left > 0; left--) {
      element.run();
    }
  }

  /** An IA5String of at least one character. */
  String text(int most) throws MalformedMessageException {
    var text = new StringBuilder();
    for (int left = integer(1, most); left > 0; left--) {
      text.append((char) bits(7));
    }
    return text.toString();
  }

  private int length() throws MalformedMessageException {
    if (!bit()) {
      return (int) bits(7);
    }
    if (bit()) {
      throw new MalformedMessageException(
          "a part is longer than the limit of " + MessageFrame.MAX_BYTES + " bytes");
    }
    return (int) bits(14);
  }

  /** An open type: a value that is packed on its own, behind its length. */
  byte[] open() throws MalformedMessageException {
    int length = length();
    need(8L * length);
    byte[] value = new byte[length];
    for (int i = 0; i < length; i++) {
      value[i] = (byte) bits(8);
    }
    return value;
  }

  /** Passes over one regional extension. */
  void regional() throws MalformedMessageException {
    bits(8);
    open();
  }

  /** Passes over an INTEGER whose range may be extended. */
  void skipExtensibleInteger(int least, int most) throws MalformedMessageException {
    if (bit()) {
      open();
    } else {
      integer(least, most);
    }
  }
}
