package shingo.benchmarks;

import com.google.protobuf.InvalidProtocolBufferException;
import java.util.Collections;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.Forecast;
import shingo.proto.MalformedMessageException;
import shingo.proto.Message;
import shingo.proto.VehicleKind;
import shingo.proto.Wire;
import shingo.proto.v1.Envelope;

/**
 * A tick's beacons or a forecast, to bytes and back. The peer is the generated classes, which are
 * spared the copying to and from the records that agents use.
 */
public class CodecBenchmark extends BenchmarkDefaults {
  private static final int[] ROADS = {412, 416, 420, 424, 507, 591, 595, 599, 603, 88};

  @Param({"beacons", "forecast"})
  public String kind = "";

  private Message message = new Beacons(List.of());
  private Envelope envelope = Envelope.getDefaultInstance();
  private byte[] bytes = {};

  @Setup
  public void make() throws InvalidProtocolBufferException {
    var beacon =
        new Beacon(71_234_567, 900_000, VehicleKind.PETROL, 4.5, 11.1, 50.94, 6.95, 90, ROADS);
    var coming = new Forecast.Coming(71_234_567, VehicleKind.PETROL, 408, -14, 9.5, 11.1, 3, ROADS);
    message =
        kind.equals("beacons")
            ? new Beacons(Collections.nCopies(20, beacon))
            : new Forecast(
                210,
                900_000,
                Collections.nCopies(6, coming),
                Collections.nCopies(3, new Forecast.Outlook(4, new byte[60], 12)));
    bytes = Wire.encode(message);
    envelope = Envelope.parseFrom(bytes);
  }

  @Benchmark
  public byte[] encode() {
    return Wire.encode(message);
  }

  @Benchmark
  public byte[] encodeGenerated() {
    return envelope.toByteArray();
  }

  @Benchmark
  public Message decode() throws MalformedMessageException {
    return Wire.decode(bytes, Message.class);
  }

  @Benchmark
  public Envelope decodeGenerated() throws InvalidProtocolBufferException {
    return Envelope.parseFrom(bytes);
  }
}
