package shingo.roadside.status;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shingo.proto.MalformedMessageException;
import shingo.roadside.j2735.Bsm;
import shingo.roadside.j2735.Cam;
import shingo.roadside.j2735.IntersectionReference;
import shingo.roadside.j2735.MapData;
import shingo.roadside.j2735.MessageFrame;
import shingo.roadside.j2735.MessageFrameCodec;
import shingo.roadside.j2735.Psm;
import shingo.roadside.j2735.Spat;
import shingo.roadside.j2735.Srm;
import shingo.roadside.j2735.Ssm;
import shingo.roadside.j2735.VehiclePath;

/** A decoded message as JSON, in SI units. What is absent or "unavailable" is null. */
public final class FrameJson {
  private FrameJson() {}

  public static String of(MessageFrameCodec.Read message) throws MalformedMessageException {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    if (message.frame() instanceof Bsm bsm) {
      bsm(json.put("type", "BSM"), bsm);
    } else if (message.frame() instanceof Psm psm) {
      psm(json.put("type", "PSM"), psm);
    } else if (message.frame() instanceof Cam cam) {
      cam(json.put("type", "CAM"), cam);
    } else if (message.frame() instanceof Srm srm) {
      PriorityJson.srm(json.put("type", "SRM"), srm);
    } else if (message.frame() instanceof Ssm ssm) {
      PriorityJson.ssm(json.put("type", "SSM"), ssm);
    } else if (message.frame() instanceof Spat spat) {
      ArrayNode intersections = json.put("type", "SPaT").putArray("intersections");
      spat.intersections().forEach(one -> timing(intersections.addObject(), one));
    } else if (message.frame() instanceof MapData map) {
      ArrayNode intersections =
          json.put("type", "MAP").put("revision", map.revision()).putArray("intersections");
      map.intersections().forEach(one -> layout(intersections.addObject(), one));
    } else {
      json.put("type", "other")
          .put("message_id", given(((MessageFrame.Other) message.frame()).messageId()));
    }
    return json.put("dialect", word(message.dialect())).toString();
  }

  static String vehicleId(int id) {
    return HexFormat.of().withUpperCase().toHexDigits(id);
  }

  static String word(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT);
  }

  static @Nullable Integer given(int value) {
    return value == MessageFrame.ABSENT ? null : value;
  }

  private static @Nullable Double given(double value) {
    return Double.isNaN(value) ? null : value;
  }

  private static @Nullable Double scaled(int value, int unavailable, double steps) {
    return value == unavailable ? null : value / steps;
  }

  private static ObjectNode core(ObjectNode json, Bsm bsm) {
    return json.put("id", vehicleId(bsm.id()))
        .put("msg_count", bsm.msgCount())
        .put("sec_mark", bsm.timed() ? Integer.valueOf(bsm.secMark()) : null)
        .put("lat_deg", given(bsm.latDeg()))
        .put("lon_deg", given(bsm.lonDeg()))
        .put("speed_mps", given(bsm.speedMps()))
        .put("heading_deg", given(bsm.headingDeg()));
  }

  private static void psm(ObjectNode json, Psm psm) {
    core(json, psm.core())
        .put("user_type", given(psm.userType()))
        .put("cross_request", psm.crossRequest())
        .put("crossing", psm.crossing());
  }

  private static void bsm(ObjectNode json, Bsm bsm) throws MalformedMessageException {
    Bsm.Details details = bsm.details();
    Bsm.Details none = Bsm.Details.UNAVAILABLE;
    core(json, bsm)
        .put("elevation_m", scaled(details.elevationDm(), none.elevationDm(), 10))
        .put("accel_mps2", scaled(details.accelLong(), none.accelLong(), 100))
        .put("length_m", given(bsm.lengthM()))
        .put("width_m", scaled(bsm.widthCm(), 0, 100));
    VehiclePath path = VehiclePath.of(bsm);
    ArrayNode history = json.putArray("path_history");
    for (VehiclePath.PathHistoryPoint point : path.history()) {
      history
          .addObject()
          .put("lat_offset_deg", scaled(point.latOffsetE7(), -131_072, 1e7))
          .put("lon_offset_deg", scaled(point.lonOffsetE7(), -131_072, 1e7))
          .put("age_s", scaled(point.timeOffset(), 65_535, 100));
    }
  }

  private static void cam(ObjectNode json, Cam cam) {
    json.put("id", vehicleId(cam.stationId()))
        .put("station_type", cam.stationType())
        .put("generation_delta_time", cam.generationDeltaTime())
        .put("lat_deg", given(cam.latDeg()))
        .put("lon_deg", given(cam.lonDeg()))
        .put("speed_mps", given(cam.speedMps()))
        .put("heading_deg", given(cam.headingDeg()))
        .put("elevation_m", given(cam.elevationM()))
        .put("accel_mps2", given(cam.accelerationMps2()))
        .put("length_m", given(cam.lengthM()))
        .put("width_m", given(cam.widthM()));
  }

  private static void reference(
      ObjectNode json, String name, IntersectionReference reference, int revision) {
    json.put("id", reference.id())
        .put("region", given(reference.region()))
        .put("name", name.isEmpty() ? null : name)
        .put("revision", revision);
  }

  private static void timing(ObjectNode json, Spat.Intersection one) {
    reference(json, one.name(), one.reference(), one.revision());
    ArrayNode status = json.putArray("status_bits");
    IntStream.range(0, 16)
        .filter(bit -> (one.status() & (0x8000 >> bit)) != 0)
        .forEach(status::add);
    ArrayNode groups =
        json.put("minute_of_year", given(one.minuteOfYear()))
            .put("sec_mark", given(one.msOfMinute()))
            .putArray("groups");
    for (Spat.Group group : one.groups()) {
      ArrayNode events = groups.addObject().put("signal_group", group.id()).putArray("events");
      for (Spat.Event event : group.events()) {
        events
            .addObject()
            .put("state", word(event.state()))
            .put("min_end_s", mark(event.minEnd()))
            .put("max_end_s", mark(event.maxEnd()))
            .put("likely_s", mark(event.likely()))
            .put("start_s", mark(event.start()))
            .put("next_s", mark(event.next()));
      }
    }
  }

  private static @Nullable Double mark(int mark) {
    return mark >= Spat.UNKNOWN_MARK ? null : scaled(mark, MessageFrame.ABSENT, 10);
  }

  private static void layout(ObjectNode json, MapData.Intersection one) {
    reference(json, one.name(), one.reference(), one.revision());
    ArrayNode lanes =
        json.put("lat_deg", given(one.placed() ? one.latE7() / 1e7 : Double.NaN))
            .put("lon_deg", given(one.placed() ? one.lonE7() / 1e7 : Double.NaN))
            .put("elevation_m", scaled(one.elevationDm(), MapData.NO_ELEVATION, 10))
            .put("lane_width_m", scaled(one.laneWidthCm(), MessageFrame.ABSENT, 100))
            .put(
                "speed_limit_mps",
                scaled(one.speedLimit(), MessageFrame.ABSENT, MapData.SPEED_STEPS))
            .putArray("lanes");
    one.lanes().forEach(lane -> lane(lanes.addObject(), lane));
  }

  private static void lane(ObjectNode json, MapData.Lane lane) {
    ArrayNode nodes =
        json.put("id", lane.id())
            .put("kind", word(lane.kind()))
            .put("ingress", lane.ingress())
            .put("egress", lane.egress())
            .put("approach", given(lane.approach()))
            .put("maneuvers", given(lane.maneuvers()))
            .put(
                "speed_limit_mps",
                scaled(lane.speedLimit(), MessageFrame.ABSENT, MapData.SPEED_STEPS))
            .putArray("nodes_m");
    lane.nodes()
        .forEach(node -> nodes.addArray().add(node.eastCm() / 100.0).add(node.northCm() / 100.0));
    ArrayNode connections = json.putArray("connections");
    for (MapData.Connection connection : lane.connections()) {
      IntersectionReference remote = connection.remote();
      connections
          .addObject()
          .put("lane", connection.lane())
          .put("intersection", given(remote == null ? MessageFrame.ABSENT : remote.id()))
          .put("signal_group", given(connection.signalGroup()));
    }
  }
}
