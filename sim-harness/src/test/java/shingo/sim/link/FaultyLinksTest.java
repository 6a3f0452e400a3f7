package shingo.sim.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shingo.sim.link.FaultyLinks.Channel.BACKHAUL;
import static shingo.sim.link.FaultyLinks.Channel.BEACON;
import static shingo.sim.link.FaultyLinks.Channel.TIMING;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shingo.proto.NeighbourMessage;
import shingo.proto.Rank;
import shingo.sim.scenario.Faults;
import shingo.sim.scenario.Scenarios;

class FaultyLinksTest {
  private static final int SECONDS = 40_000;
  private static final long START_MS = 7_000_000;
  private static final FaultyLinks.Link LINK = new FaultyLinks.Link(BACKHAUL, 0, 1, 200);

  private static boolean lost(DeliveryOutcome delivery) {
    return delivery.copies() == 0;
  }

  private static FaultyLinks links(String fault) {
    List<Fault> faults =
        Scenarios.load("grid:1x3", List.of(Faults.flag(null, List.of(fault))), null)
            .conditions()
            .faults();
    return new FaultyLinks(1, 0, new FaultSchedule(faults, START_MS));
  }

  /** Of one message a second. */
  private static List<DeliveryOutcome> fates(String fault, FaultyLinks.Link link) {
    FaultyLinks links = links(fault);
    return LongStream.range(0, SECONDS)
        .mapToObj(second -> links.delivery(link, START_MS + second * 1000, second))
        .toList();
  }

  private static double share(List<DeliveryOutcome> fates, Predicate<DeliveryOutcome> kind) {
    return fates.stream().filter(kind).count() / (double) fates.size();
  }

  @Test
  void aFaultLastsFromItsStartUntilJustBeforeItsEnd() {
    assertThat(fates("kind=loss, share=1, from-s=2, until-s=4", LINK).subList(0, 6))
        .extracting(DeliveryOutcome::copies)
        .containsExactly(1, 1, 0, 0, 1, 1);
  }

  @Test
  void eachKindStrikesItsShare() {
    assertThat(share(fates("kind=loss, share=0.3", LINK), FaultyLinksTest::lost))
        .isCloseTo(0.3, within(0.01));
    assertThat(share(fates("kind=duplicate, share=0.2", LINK), delivery -> delivery.copies() == 2))
        .isCloseTo(0.2, within(0.01));
    assertThat(share(fates("kind=reorder, share=0.4", LINK), DeliveryOutcome::overtaken))
        .isCloseTo(0.4, within(0.01));
    assertThat(share(fates("kind=corrupt, share=0.1", LINK), DeliveryOutcome::corrupt))
        .isCloseTo(0.1, within(0.01));
  }

  @Test
  void burstsHaveTheChainsShareAndLength() {
    List<DeliveryOutcome> fates = fates("kind=burst, good-s=15, bad-s=5", LINK);
    int bursts = 0;
    for (int i = 1; i < fates.size(); i++) {
      bursts += lost(fates.get(i)) && !lost(fates.get(i - 1)) ? 1 : 0;
    }
    assertThat(share(fates, FaultyLinksTest::lost)).isCloseTo(0.25, within(0.02));
    assertThat(share(fates, FaultyLinksTest::lost) * SECONDS / bursts).isCloseTo(5, within(0.4));
  }

  @ParameterizedTest
  @CsvSource({"0,0", "50,0.159", "100,0.5", "200,0.9375"})
  void lossGrowsWithDistance(double distanceM, double share) {
    var link = new FaultyLinks.Link(BEACON, 7, 0, distanceM);
    assertThat(share(fates("kind=distance, half-m=100", link), FaultyLinksTest::lost))
        .isCloseTo(share, within(0.01));
  }

  @Test
  void jitterSpreadsTheDelayAcrossTheDeadline() {
    List<DeliveryOutcome> fates = fates("kind=delay, delay-ms=100, jitter-ms=200", LINK);
    assertThat(share(fates, DeliveryOutcome::late)).isCloseTo(0.75, within(0.01));
    assertThat(fates.stream().mapToLong(DeliveryOutcome::lateMs).max()).hasValue(150);
  }

  /** The links are 0→1, 1→0, 1→2 and 2→1, then a beacon to 0, and a timing from 0. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kind=partition, at=[r0c0]|xx..xx",
        "kind=partition, at=[r0c0], direction=in|.x..x.",
        "kind=partition, at=[r0c0], direction=out|x....x",
        "kind=partition, at=[r0c0, r0c1], on=backhaul|..xx..",
        "kind=loss, share=1, at=[r0c0, r0c1], on=backhaul|xxxx..",
        "kind=loss, share=1, on=radio|....xx",
        "kind=loss, share=1, between=[r0c1, r0c0]|xx....",
        "kind=partition, between=[r0c1, r0c2], direction=out|..x...",
        "kind=partition, between=[r0c1, r0c2], direction=in|...x..",
        "kind=crash|......"
      })
  void aFaultStrikesOnlyItsLinks(String fault, String struck) {
    FaultyLinks links = links(fault);
    assertThat(
            Stream.of(
                    LINK,
                    new FaultyLinks.Link(BACKHAUL, 1, 0, 0),
                    new FaultyLinks.Link(BACKHAUL, 1, 2, 0),
                    new FaultyLinks.Link(BACKHAUL, 2, 1, 0),
                    new FaultyLinks.Link(BEACON, 1, 0, 0),
                    new FaultyLinks.Link(TIMING, 0, 1, 0))
                .map(link -> lost(links.delivery(link, START_MS, 0)) ? "x" : "."))
        .containsExactly(struck.split("", struck.length()));
  }

  @Test
  void aFlippedBitSometimesGetsPastTheDecoder() {
    var sent = new Rank(3, 5000, 2, 1);
    List<NeighbourMessage> read =
        fates("kind=corrupt, share=1", LINK).stream()
            .flatMap(delivery -> Stream.ofNullable(delivery.read(sent, NeighbourMessage.class)))
            .toList();
    assertThat(read).hasSizeBetween(SECONDS / 10, SECONDS * 9 / 10).doesNotContain(sent);
  }

  @Test
  void lateMessagesComeInTheirTickAndOvertakenOnesAfterIt() {
    var delayed = new DelayedMessages<String>(3);
    delayed.hold("overtaken", new DeliveryOutcome(1, 0, true, DeliveryOutcome.NO_BIT), 0);
    delayed.hold("slow", new DeliveryOutcome(1, 1200, false, DeliveryOutcome.NO_BIT), 0);
    delayed.hold(
        "twice, but the queue is full",
        new DeliveryOutcome(2, 10, false, DeliveryOutcome.NO_BIT),
        0);
    List<String> heard = new ArrayList<>();
    for (long nowMs = 0; nowMs <= 2000; nowMs += 1000) {
      delayed.deliverAhead(nowMs, heard::add);
      heard.add("tick " + nowMs);
      delayed.deliverBehind(nowMs, heard::add);
    }
    assertThat(heard)
        .containsExactly(
            "tick 0",
            "twice, but the queue is full",
            "tick 1000",
            "overtaken",
            "slow",
            "tick 2000");
  }
}
