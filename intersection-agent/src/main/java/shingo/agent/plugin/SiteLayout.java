package shingo.agent.plugin;

import shingo.agent.site.Site;
import shingo.road.signal.Light;
import shingo.spi.Layout;

/** A site, as a plug-in sees it. */
record SiteLayout(Site site) implements Layout {
  @Override
  public String name() {
    return site.rules().signal().name();
  }

  @Override
  public int stages() {
    return site.stages().size();
  }

  @Override
  public int movements() {
    return site.links().size();
  }

  @Override
  public boolean green(int stage, int movement) {
    return light(stage, movement).green();
  }

  @Override
  public boolean priority(int stage, int movement) {
    return light(stage, movement).priority();
  }

  private Light light(int stage, int movement) {
    return site.stages().get(stage).lights().at(site.links().get(movement).head());
  }
}
