package shingo.roadside.status;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.jspecify.annotations.Nullable;
import shingo.roadside.j2735.Srm;
import shingo.roadside.j2735.Ssm;

/** A request for priority, or the answers to some, as JSON. */
final class PriorityJson {
  private PriorityJson() {}

  static void srm(ObjectNode json, Srm srm) {
    requester(json, srm.requester());
    ArrayNode requests =
        json.put("sec_mark", FrameJson.given(srm.msOfMinute())).putArray("requests");
    for (Srm.Request request : srm.requests()) {
      ObjectNode one =
          requests
              .addObject()
              .put("intersection", request.intersection().id())
              .put("region", FrameJson.given(request.intersection().region()))
              .put("request_id", request.id())
              .put("request_type", FrameJson.word(request.type()));
      passage(one, request.passage());
    }
  }

  static void ssm(ObjectNode json, Ssm ssm) {
    ArrayNode intersections =
        json.put("minute_of_year", FrameJson.given(ssm.minuteOfYear()))
            .put("sec_mark", FrameJson.given(ssm.msOfMinute()))
            .putArray("intersections");
    for (Ssm.Intersection intersection : ssm.intersections()) {
      ArrayNode answers =
          intersections
              .addObject()
              .put("id", intersection.reference().id())
              .put("region", FrameJson.given(intersection.reference().region()))
              .put("sequence_number", intersection.sequenceNumber())
              .putArray("requests");
      for (Ssm.Answer answer : intersection.answers()) {
        ObjectNode one = answers.addObject();
        requester(one, answer.requester());
        passage(one.put("request_id", FrameJson.given(answer.requestId())), answer.passage());
        one.put("status", FrameJson.word(answer.status()));
      }
    }
  }

  private static void requester(ObjectNode json, Srm.@Nullable Requester requester) {
    json.put("id", requester == null ? null : FrameJson.vehicleId(requester.id()))
        .put("role", requester == null ? null : FrameJson.given(requester.role()))
        .put(
            "sequence_number",
            requester == null ? null : Integer.valueOf(requester.sequenceNumber()));
  }

  private static void passage(ObjectNode json, Srm.Passage passage) {
    json.putObject("inbound").put(FrameJson.word(passage.inbound().kind()), passage.inbound().id());
    Srm.AccessPoint outbound = passage.outbound();
    if (outbound == null) {
      json.putNull("outbound");
    } else {
      json.putObject("outbound").put(FrameJson.word(outbound.kind()), outbound.id());
    }
    json.put("arrival_minute_of_year", FrameJson.given(passage.minuteOfYear()))
        .put("arrival_sec_mark", FrameJson.given(passage.msOfMinute()))
        .put("duration_ms", FrameJson.given(passage.durationMs()));
  }
}
