package shingo.roadside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.Rank;
import shingo.proto.Wire;
import shingo.proto.roadside.RecordedEvent;
import shingo.proto.roadside.RecordingCodec;
import shingo.roadside.cabinet.GuardedLights;
import shingo.roadside.events.Events;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Cam;
import shingo.roadside.j2735.Dialect;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Srm;
import shingo.roadside.j2735.Ssm;
import shingo.roadside.j2735.VehicleMessages;
import shingo.roadside.radio.Encoding;
import shingo.roadside.radio.SpatMapBroadcaster;
import shingo.testing.Slow;

/** A short seeded run of Jazzer. {@code -Dfuzz.runs} and {@code -Dfuzz.seed} make others. */
@Slow
class FuzzTest {
  private static final long RUNS = Long.getLong("fuzz.runs", 20_000);

  private static List<byte[]> seeds() {
    Beacon car = Sites.car(1, DecoderFuzzer.NOW_MS, 0, 50, 10);
    byte[] bsm = MessageFrameCodec.encode(Bsm.of(car, 0));
    var recording = new ByteArrayOutputStream();
    recording.writeBytes(RecordingCodec.header());
    recording.writeBytes(RecordingCodec.encode(new RecordedEvent.Deadline(0)));
    List<byte[]> seeds =
        new ArrayList<>(
            List.of(
                bsm,
                HexFormat.of().parseHex("038028" + HexFormat.of().formatHex(bsm)),
                Wire.encode(new Beacons(List.of(car))),
                DecoderFuzzer.SEAL.seal(0, new Rank(1, 0, 1, 0)),
                recording.toByteArray()));
    byte[] cam = VehicleMessages.cam(car, 5, Cam.LEAP_MS);
    seeds.addAll(
        List.of(
            cam,
            VehicleMessages.geoNetworking(cam, false),
            VehicleMessages.geoNetworking(cam, true),
            VehicleMessages.joined(VehicleMessages.RADIO_HEADER, bsm, "00")));
    for (Dialect dialect : Dialect.values()) {
      seeds.add(
          VehicleMessages.srm(
              dialect, 1, VehicleMessages.AMBULANCE, 1, Srm.Type.REQUEST, DecoderFuzzer.NOW_MS));
      var passage =
          new Srm.Passage(new Srm.AccessPoint(Srm.AccessPoint.Kind.LANE, 1), null, 1, 2, 3);
      var answer =
          new Ssm.Answer(new Srm.Requester(1, false, 2, 6), 3, passage, Ssm.Status.GRANTED);
      seeds.add(
          MessageFrameCodec.encode(
              new Ssm(
                  1,
                  2,
                  List.of(
                      new Ssm.Intersection(Sites.WEST.layout().reference(), 0, List.of(answer)))),
              dialect));
    }
    for (Encoding.Format format : Encoding.Format.values()) {
      var broadcaster = new SpatMapBroadcaster(Sites.WEST, new Encoding(format));
      seeds.add(broadcaster.maps().get(0));
      seeds.add(
          broadcaster.spat(
              new GuardedLights(Sites.WEST, 120, false, Events.NONE).state(0),
              Set.of(),
              false,
              null,
              0));
    }
    return seeds;
  }

  @Test
  void noBytesMakeADecoderFailInAnyOtherWayThanByRefusing(@TempDir Path folder) throws Exception {
    Path corpus = Files.createDirectory(folder.resolve("corpus"));
    List<byte[]> seeds = seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(corpus.resolve("seed-" + i), seeds.get(i));
    }
    Process jazzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + DecoderFuzzer.class.getName(),
                "--instrumentation_includes=shingo.roadside.j2735.*:shingo.proto.roadside.*:shingo.proto.*:shingo.roadside.radio.*",
                "--custom_hook_includes=shingo.roadside.j2735.*",
                "-seed=" + Long.getLong("fuzz.seed", 1),
                "-runs=" + RUNS,
                "-max_len=2048",
                "-rss_limit_mb=0",
                corpus.toString())
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String log = new String(jazzer.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(jazzer.waitFor()).as(log).isZero();
    assertThat(log)
        .contains(
            "Instrumented shingo.roadside.j2735.MapReader",
            "Instrumented shingo.roadside.j2735.CamReader",
            "Instrumented shingo.roadside.j2735.PriorityReader",
            "Instrumented shingo.roadside.j2735.GeoNetworking",
            "Done " + RUNS + " runs");
  }
}
