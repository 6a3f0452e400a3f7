package shingo.studies.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import shingo.road.signal.BitSets;

class StageSearchTest {
  private static ConflictTable random(long seed, int movements, double density, boolean heads) {
    var random = new SplittableRandom(seed);
    List<BitSet> conflicts = Stream.generate(BitSet::new).limit(movements).toList();
    for (int one = 0; one < movements; one++) {
      for (int other = 0; other < one / 3 * 3; other++) {
        if (random.nextDouble() < density) {
          conflicts.get(one).set(other);
          conflicts.get(other).set(one);
        }
      }
    }
    List<BitSet> lamps = new ArrayList<>();
    for (int movement = 0; movement < movements; movement++) {
      int own = movement;
      if (heads && movement % 3 == 0) {
        lamps.add(BitSets.of(movements, other -> other / 3 == own / 3));
      }
      if (!heads || random.nextBoolean()) {
        lamps.add(BitSets.of(movements, other -> other == own));
      }
    }
    return new ConflictTable(
        IntStream.range(0, movements).mapToObj(Integer::toString).toList(), conflicts, lamps);
  }

  private static boolean within(BitSet part, BitSet whole) {
    return BitSets.both(part, whole).equals(part);
  }

  @Property(seed = "1", tries = 60)
  void theSearchFindsWhatTryingEveryStateDoes(@ForAll long seed, @ForAll boolean heads) {
    ConflictTable table = random(seed, 9, 0.15, heads);
    List<BitSet> feasible =
        LongStream.range(0, 1 << 9)
            .mapToObj(bits -> BitSet.valueOf(new long[] {bits}))
            .filter(stage -> table.compatible(stage, stage))
            .filter(
                stage ->
                    stage.stream()
                        .allMatch(
                            movement ->
                                table.lamps().stream()
                                    .anyMatch(lamp -> lamp.get(movement) && within(lamp, stage))))
            .toList();
    var search = new StageSearch(table);
    assertThat(search.count()).contains(BigInteger.valueOf(feasible.size()));
    assertThat(search.all().stages()).containsExactlyInAnyOrderElementsOf(feasible);
    assertThat(search.full(1000).stages())
        .containsExactlyInAnyOrderElementsOf(
            feasible.stream()
                .filter(
                    stage -> feasible.stream().filter(other -> within(stage, other)).count() == 1)
                .toList());
  }

  @Test
  void sixtyFourFreeMovementsAreCountedAndNotListed() {
    var search = new StageSearch(random(1, 64, 0, false));
    assertThat(search.count()).contains(BigInteger.TWO.pow(64));
    assertThat(search.full(10).stages()).hasSize(1);
  }

  @Test
  void aListThatIsCutShortSaysSo() {
    var search = new StageSearch(random(1, 48, 0.25, false));
    assertThat(search.count()).isPresent();
    assertThat(search.full(10).stages()).hasSize(10);
    assertThat(search.full(10).whole()).isFalse();
    assertThat(search.full(100_000).whole()).isTrue();
  }
}
