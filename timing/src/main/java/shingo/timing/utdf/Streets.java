package shingo.timing.utdf;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import shingo.road.geometry.Polyline;
import shingo.timing.demand.TurningCounts.RoadTurn;
import shingo.timing.sumo.PlainNetwork;

/** The streets into and out of some junctions of a UTDF file. */
final class Streets {
  /** A link is doubtful if its stated length is further than this share from that on the map. */
  private static final double LENGTH_DOUBT = 0.25;

  private static final int STOP_SIGN = 1;

  private final Layout layout;
  private final Consumer<String> warn;
  private final Map<Integer, List<Approach>> approaches = new TreeMap<>();

  /** By the two nodes at their ends, and by those at their starts. */
  private final Map<List<Integer>, Street> entering = new HashMap<>();

  private final Map<List<Integer>, Street> leaving = new LinkedHashMap<>();
  private final List<Street> leavingTheMap = new ArrayList<>();

  Streets(Layout layout, Set<Integer> junctions, Consumer<String> warn) {
    this.layout = layout;
    this.warn = warn;
    Map<List<Integer>, Integer> received = new LinkedHashMap<>();
    for (int node : junctions) {
      for (int up : layout.upstream(node).keySet()) {
        Approach.of(layout, node, up, warn)
            .ifPresent(
                one -> approaches.computeIfAbsent(node, unused -> new ArrayList<>()).add(one));
      }
      for (Approach approach : at(node)) {
        approach
            .groups()
            .forEach(
                group ->
                    received.merge(
                        List.of(node, group.dest()), approach.lanesOf(group).size(), Math::max));
      }
    }
    for (Approach approach : approaches.values().stream().flatMap(List::stream).toList()) {
      List<Integer> nodes = layout.street(approach.node(), approach.up());
      Collections.reverse(nodes);
      List<Integer> start = List.copyOf(nodes.subList(0, 2));
      var street =
          new Street(
              layout,
              nodes,
              approach,
              received.getOrDefault(start, 0),
              !approaches.containsKey(nodes.get(0)));
      entering.put(List.of(approach.up(), approach.node()), street);
      leaving.put(start, street);
      checkLength(approach);
    }
    received.forEach(
        (start, lanes) -> {
          if (!leaving.containsKey(start)) {
            var street =
                new Street(layout, layout.street(start.get(0), start.get(1)), null, lanes, false);
            leaving.put(start, street);
            leavingTheMap.add(street);
          }
        });
  }

  private void checkLength(Approach approach) {
    Cell stated = layout.link(approach.up(), approach.node(), "Distance");
    double drawnM = new Polyline(layout.shape(List.of(approach.up(), approach.node()))).lengthM();
    double statedM = layout.file.metres(stated.numberOr(0, 0, 1e8));
    if (statedM > 0
        && Math.abs(statedM / drawnM - 1) > LENGTH_DOUBT
        && layout.kind(approach.up()) != Layout.Kind.EXTERNAL) {
      warn.accept(
          stated.doubt(
              "is far from the "
                  + Math.round(drawnM / layout.file.metres(1))
                  + " between its nodes. The nodes' places are used."));
    }
  }

  /** The junctions that traffic comes to. */
  Set<Integer> junctions() {
    return approaches.keySet();
  }

  List<Approach> at(int node) {
    return approaches.getOrDefault(node, List.of());
  }

  private Street into(Approach approach) {
    return requireNonNull(entering.get(List.of(approach.up(), approach.node())));
  }

  private Street after(Approach.Group group) {
    return requireNonNull(leaving.get(List.of(group.node(), group.dest())));
  }

  RoadTurn turn(Approach approach, Approach.Group group) {
    return new RoadTurn(into(approach).lastRoad(), after(group).firstRoad());
  }

  /** Puts everything in a network. */
  void addTo(PlainNetwork network, Cabinets cabinets) {
    leavingTheMap.forEach(street -> street.addTo(network, 1));
    approaches.forEach(
        (node, all) -> {
          String signal = cabinets.signal(node);
          if (signal != null) {
            network.signalled(node.toString(), layout.at(node), signal);
          } else {
            network.junction(node.toString(), layout.at(node), unsignalled(node));
          }
          for (Approach approach : all) {
            into(approach).addTo(network, sign(approach) == 0 ? 2 : 1);
            approach
                .groups()
                .forEach(group -> connect(network, approach, group, signal, cabinets.head(group)));
          }
        });
  }

  private String unsignalled(int node) {
    if (layout.kind(node) == Layout.Kind.ROUNDABOUT) {
      warn.accept(
          layout
              .file
              .section("nodes")
              .cell(node, "", "TYPE")
              .doubt("is a roundabout. It is built as a junction at which side roads yield."));
    }
    long stops = at(node).stream().filter(approach -> sign(approach) == STOP_SIGN).count();
    return stops == 0 ? "priority" : stops == at(node).size() ? "allway_stop" : "priority_stop";
  }

  /** 0 where traffic is free, 1 at a stop sign and 2 where it yields. */
  private static int sign(Approach approach) {
    Approach.Group any = approach.groups().get(0);
    return any.table()
        .cell(approach.node(), "SignControl", any.name().substring(0, 2) + "T")
        .wholeOr(any.cell("SignControl").wholeOr(0, 0, 9), 0, 9);
  }

  private void connect(
      PlainNetwork network,
      Approach approach,
      Approach.Group group,
      @Nullable String signal,
      int head) {
    List<Integer> lanes = approach.lanesOf(group);
    RoadTurn turn = turn(approach, group);
    for (int i = 0; i < lanes.size(); i++) {
      network.connect(
          turn.from(),
          into(approach).fromKerb(lanes.get(i)),
          turn.to(),
          after(group).receiving(group, i, lanes.size()));
      if (signal != null && head >= 0) {
        network.control(signal, head);
      }
    }
  }
}
