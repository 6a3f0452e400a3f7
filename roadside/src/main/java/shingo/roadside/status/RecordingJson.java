package shingo.roadside.status;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import shingo.files.input.BadInputException;
import shingo.files.input.InputFile;
import shingo.proto.Beacon;
import shingo.proto.Beacons;
import shingo.proto.CabinetReport;
import shingo.proto.MalformedMessageException;
import shingo.proto.NeighbourMessage;
import shingo.proto.StageRequest;
import shingo.proto.Wire;
import shingo.proto.roadside.RecordedEvent;
import shingo.proto.roadside.RecordingCodec;

/** A recording as JSON Lines, one for each record. It needs none of the junction's files. */
public final class RecordingJson {
  private static final int LIMIT_MIB = 1 << 20;

  private RecordingJson() {}

  /** Hands over each line, and says whether the file is cut off after them. */
  public static boolean print(Path file, Consumer<String> lines) {
    try (InputStream in = InputFile.open(file, LIMIT_MIB)) {
      var records = new RecordingCodec(in);
      for (RecordedEvent record = records.next(); record != null; record = records.next()) {
        lines.accept(of(record).toString());
      }
      return records.cutOff();
    } catch (IOException e) {
      throw InputFile.unreadable(file, e);
    } catch (MalformedMessageException e) {
      throw new BadInputException(file, e.getMessage() + ".");
    }
  }

  private static ObjectNode of(RecordedEvent record) throws MalformedMessageException {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    if (record instanceof RecordedEvent.Start start) {
      json.put("type", "start").setAll(UnitReports.object());
      json.put("release", start.release().isEmpty() ? null : start.release())
          .put("memory", start.memory() != null);
      start.arguments().forEach(json.putArray("arguments")::add);
    } else if (record instanceof RecordedEvent.Tick tick) {
      tick(json.put("type", "tick"), tick);
    } else if (record instanceof RecordedEvent.Post post) {
      NeighbourMessage message = Wire.decode(post.message(), NeighbourMessage.class);
      json.put("type", "letter")
          .put("time_ms", message.timeMs())
          .put("from", message.from())
          .put("kind", kind(message));
    } else if (record instanceof RecordedEvent.Deadline deadline) {
      json.put("type", "deadline").put("time_ms", deadline.timeMs());
    } else {
      StageRequest request =
          Wire.decode(((RecordedEvent.Decided) record).request(), StageRequest.class);
      json.put("type", "decision")
          .put("time_ms", request.timeMs())
          .put(
              "stage",
              request.wish() instanceof StageRequest.Show show
                  ? Integer.valueOf(show.stage() + 1)
                  : null)
          .put("hold", request.wish() instanceof StageRequest.Show show && show.hold());
    }
    return json;
  }

  private static String kind(NeighbourMessage message) {
    return message
        .getClass()
        .getSimpleName()
        .replaceAll("(?<=.)\\p{Upper}", "_$0")
        .toLowerCase(Locale.ROOT);
  }

  private static void tick(ObjectNode json, RecordedEvent.Tick tick)
      throws MalformedMessageException {
    CabinetReport report = Wire.decode(tick.report(), CabinetReport.class);
    json.put("time_ms", report.timeMs()).put("lights", report.lights());
    Arrays.stream(report.occupiedLanes()).forEach(json.putArray("occupied_lanes")::add);
    Arrays.stream(report.calledHeads())
        .map(head -> head + 1)
        .forEach(json.putArray("called_heads")::add);
    ArrayNode beacons = json.putArray("beacons");
    for (Beacon beacon : Wire.decode(tick.beacons(), Beacons.class).beacons()) {
      beacons
          .addObject()
          .put("id", FrameJson.vehicleId(beacon.vehicle()))
          .put("time_ms", beacon.timeMs())
          .put("kind", FrameJson.word(beacon.kind()))
          .put("lat_deg", beacon.latDeg())
          .put("lon_deg", beacon.lonDeg())
          .put("speed_mps", beacon.speedMps())
          .put("heading_deg", beacon.headingDeg())
          .put("length_m", beacon.lengthM())
          .put("priority", FrameJson.word(beacon.priority()));
    }
  }
}
