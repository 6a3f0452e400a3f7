package shingo.proto;

import java.util.List;

/**
 * The common cycle that a signal keeps. It is for those who watch or score, and no agent reads it.
 *
 * @param offsetSeconds the first stage's green is to begin whenever the signal's clock is this far
 *     past a multiple of the cycle
 * @param joined the neighbours with which it means to share that cycle
 */
public record CycleStatus(int leader, int cycleSeconds, int offsetSeconds, List<Integer> joined) {}
