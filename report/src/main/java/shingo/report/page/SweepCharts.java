package shingo.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import shingo.report.Comparison;
import shingo.sim.result.Figure;
import shingo.sim.result.Summary;
import shingo.sim.result.Sweep;

/** A sweep's figures over its first setting, with a curve for each controller and second value. */
final class SweepCharts {
  private SweepCharts() {}

  static Chart of(Sweep sweep, Figure figure) {
    List<String> values = sweep.inOrder().stream().map(Sweep.Step::value).distinct().toList();
    boolean numeric = sweep.numeric();
    ToDoubleFunction<String> x =
        value -> numeric ? Double.parseDouble(value) : values.indexOf(value);
    List<Sweep> family = sweep.family();
    List<Summary> controllers = sweep.steps().get(0).controllers();
    List<Chart.Curve> curves = new ArrayList<>();
    for (int controller = 0; controller < controllers.size(); controller++) {
      String name = controllers.get(controller).controller();
      List<Chart.Curve> own = new ArrayList<>();
      for (Sweep one : family) {
        var member = new Chart.Member(controller, own.size() / Math.max(1.0, family.size() - 1));
        own.add(
            one.member().isEmpty()
                ? curve(name, one, controller, figure, x, null)
                : curve(name + ", " + one.member(), one, controller, figure, x, member));
      }
      // A fixed plan is deaf to the radio's settings, and its curves would only hide each other.
      if (own.size() > 1 && own.stream().allMatch(one -> Arrays.equals(one.y(), own.get(0).y()))) {
        curves.add(
            curve(name, family.get(0), controller, figure, x, new Chart.Member(controller, null)));
      } else {
        curves.addAll(own);
      }
    }
    return new Chart(
        "Sweep: " + Comparison.noun(figure),
        sweep.setting(),
        figure.label(),
        values.stream().mapToDouble(x).toArray(),
        numeric ? List.of() : values,
        curves);
  }

  private static Chart.Curve curve(
      String name,
      Sweep sweep,
      int controller,
      Figure figure,
      ToDoubleFunction<String> x,
      Chart.@Nullable Member member) {
    List<Sweep.Step> steps = sweep.inOrder();
    List<Summary> points = steps.stream().map(step -> step.controllers().get(controller)).toList();
    return new Chart.Curve(
        name,
        points.stream().mapToDouble(one -> one.mean().get(figure)).toArray(),
        points.stream()
            .mapToDouble(one -> one.interval().map(half -> half.get(figure)).orElse(0.0))
            .toArray(),
        steps.stream().map(Sweep.Step::value).mapToDouble(x).toArray(),
        member);
  }
}
