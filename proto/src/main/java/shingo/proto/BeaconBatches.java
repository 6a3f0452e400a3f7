package shingo.proto;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shingo.proto.v1.Envelope;

/**
 * Gathers one encoded {@link Beacons} for each receiver. A beacon that several of them hear in a
 * row is encoded once. Used by one thread at a time.
 */
public final class BeaconBatches {
  private static final byte[] NOTHING = {};
  private static final int EMPTY = -1;

  private final WireWriter[] batches;
  private final int[] starts;
  private final WireWriter encoded = new WireWriter();
  private @Nullable Beacon last;

  public BeaconBatches(int receivers) {
    batches = new WireWriter[receivers];
    Arrays.setAll(batches, receiver -> new WireWriter());
    starts = new int[receivers];
    Arrays.fill(starts, EMPTY);
  }

  @SuppressWarnings("ReferenceEquality")
  public void add(int receiver, Beacon beacon) {
    if (beacon != last) {
      last = beacon;
      encoded.clear();
      CabinetMessageCodec.write(beacon, encoded);
    }
    if (starts[receiver] == EMPTY) {
      starts[receiver] = Wire.open(batches[receiver], Envelope.BEACONS_FIELD_NUMBER);
    }
    batches[receiver].raw(encoded);
  }

  /** Each receiver's batch since the last call; no bytes for one that has heard nothing. */
  public byte[][] take() {
    byte[][] taken = new byte[batches.length][];
    for (int receiver = 0; receiver < taken.length; receiver++) {
      taken[receiver] = NOTHING;
      if (starts[receiver] != EMPTY) {
        batches[receiver].close(starts[receiver]);
        taken[receiver] = batches[receiver].toBytes();
        starts[receiver] = EMPTY;
      }
    }
    return taken;
  }
}
