package shingo.roadside;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.junit.jupiter.api.Test;
import shingo.proto.Rank;
import shingo.proto.roadside.MessageAuthenticator;
import shingo.roadside.counters.Counter;
import shingo.roadside.counters.Counters;

/** Signal 0, which started at 10 s, and whose only neighbour is signal 1. */
class AuthenticatedBackhaulTest {
  private static final byte[] KEY =
      "the key that the neighbours share".getBytes(StandardCharsets.UTF_8);

  private final Counters counters = new Counters();
  private final AuthenticatedBackhaul backhaul =
      new AuthenticatedBackhaul(0, Set.of(1), KEY, 10_000, counters);

  private static byte[] sealed(long timeMs, int iteration) {
    return new MessageAuthenticator(KEY).seal(0, new Rank(1, timeMs, iteration, 0));
  }

  @Test
  void aLetterIsTakenOnceInAnyOrder() {
    assertThat(backhaul.open(sealed(20_000, 2), 20_000)).isEqualTo(new Rank(1, 20_000, 2, 0));
    assertThat(backhaul.open(sealed(20_000, 1), 20_000)).isNotNull();
    assertThat(backhaul.open(sealed(20_000, 2), 20_000)).isNull();
    assertThat(counters.get(Counter.LETTERS_REPLAYED)).isOne();
  }

  @Test
  void oneFromAnotherTimeOrFromBeforeTheStartIsNotTaken() {
    backhaul.open(sealed(9000, 1), 10_000);
    backhaul.open(sealed(20_000, 1), 22_001);
    backhaul.open(sealed(30_000, 1), 27_999);
    assertThat(counters.get(Counter.LETTERS_REPLAYED)).isEqualTo(3);
  }

  @Test
  void settingTheClockBackLetsNoOldLetterInAgain() {
    for (long timeMs = 20_000; timeMs < 200_000; timeMs += 1000) {
      assertThat(backhaul.open(sealed(timeMs, 1), timeMs)).isNotNull();
    }
    assertThat(backhaul.open(sealed(20_000, 1), 20_000)).isNull();
  }

  @Test
  void anotherKeyReceiverOrSenderDoesNotPass() {
    var message = new Rank(1, 20_000, 1, 0);
    backhaul.open(new MessageAuthenticator(new byte[32]).seal(0, message), 20_000);
    backhaul.open(new MessageAuthenticator(KEY).seal(2, message), 20_000);
    backhaul.open(new MessageAuthenticator(KEY).seal(0, new Rank(2, 20_000, 1, 0)), 20_000);
    assertThat(counters.get(Counter.LETTERS_FORGED)).isEqualTo(3);
  }

  @Test
  void noChangedBitPasses() {
    for (int bit = 0; bit < 8 * sealed(20_000, 1).length; bit++) {
      byte[] changed = sealed(20_000, 1);
      changed[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThat(backhaul.open(changed, 20_000)).as("bit " + bit).isNull();
    }
  }

  @Test
  void aSilentNeighbourIsNotWaitedForUntilItIsHeardAgain() {
    assertThat(backhaul.recentlyHeard(1, 14_000)).isFalse();
    backhaul.open(sealed(14_000, 1), 14_000);
    assertThat(backhaul.recentlyHeard(1, 15_000)).isTrue();
  }
}
