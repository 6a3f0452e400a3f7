package shingo.roadside.radio;

import java.util.List;
import shingo.proto.v1.Broadcast;
import shingo.proto.v1.JunctionMap;
import shingo.roadside.j2735.MapData;

/** A MAP as Protocol Buffers. A signal timing is broadcast as {@code Wire} writes it. */
final class MapProtobufCodec {
  private static final int VERSION = 1;

  private MapProtobufCodec() {}

  /**
   * One intersection.
   *
   * @param groups the signal group of each head
   */
  public static byte[] encode(int signal, MapData.Intersection layout, List<Integer> groups) {
    var map =
        JunctionMap.newBuilder()
            .setSignal(signal)
            .setName(layout.name())
            .setLatE7(layout.latE7())
            .setLonE7(layout.lonE7());
    for (MapData.Lane lane : layout.lanes()) {
      var out =
          map.addLanesBuilder()
              .setId(lane.id())
              .setIngress(lane.ingress())
              .setEgress(lane.egress());
      lane.nodes().forEach(node -> out.addEastCm(node.eastCm()).addNorthCm(node.northCm()));
      lane.connections().stream()
          .filter(connection -> connection.remote() == null)
          .forEach(
              connection ->
                  out.addConnectionsBuilder()
                      .setLane(connection.lane())
                      .setHead(groups.indexOf(connection.signalGroup())));
    }
    return Broadcast.newBuilder().setVersion(VERSION).setJunctionMap(map).build().toByteArray();
  }
}
