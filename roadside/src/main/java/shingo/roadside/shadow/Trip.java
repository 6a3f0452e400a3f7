package shingo.roadside.shadow;

import shingo.agent.site.Site;
import shingo.proto.VehicleKind;

/**
 * One vehicle's passage of the signal, apart from what the lights made of it.
 *
 * @param enterMs when it comes onto its approach, if nothing holds it up
 * @param heard false for one that stands for the vehicles without a radio
 */
record Trip(long enterMs, Site.Link link, VehicleKind kind, double lengthM, boolean heard) {}
