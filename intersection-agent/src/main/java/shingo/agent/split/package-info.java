/**
 * Control for traffic that is mostly estimated, as with few radios or with detectors alone. It
 * keeps the plan's order of stages, and moves their greens by small steps. {@code cop} uses it
 * until most vehicles are heard.
 */
@NullMarked
package shingo.agent.split;

import org.jspecify.annotations.NullMarked;
