package org.fieldplan.core.plan;

import java.util.List;
import org.fieldplan.core.model.Model;
import org.fieldplan.core.model.Output;
import org.fieldplan.core.model.Sample;

/** All that the user has said. Changing anything that a plan depends on reopens the layout. */
public record Project(String name, Site site, Output output, Model model, Request request, Layout layout) {
  /** A field with nothing in it yet. */
  public static Project blank() {
    return new Project("New field", Site.EMPTY, new Output("value", "", 1), Model.assumed(250_000), Request.of(30), Layout.NONE);
  }

  public Project withName(String value) { return new Project(value, site, output, model, request, layout); }

  public Project withSite(Site value) { return new Project(name, value, output, model, request, keptIf(value.equals(site))); }

  public Project withModel(Model value) { return new Project(name, site, output, value, request, keptIf(value.equals(model))); }

  public Project withRequest(Request value) { return new Project(name, site, output, model, value, keptIf(value.equals(request))); }

  public Project withLayout(Layout value) { return new Project(name, site, output, model, request, value); }

  public Project withOutput(Output value) {
    Layout kept = keptIf(value.price() == output.price());
    List<Sample> renamed = kept.samples().stream().map(sample -> Sample.of(sample.place(), value, sample.pinned())).toList();
    return new Project(name, site, value, model, request, new Layout(renamed, kept.state()));
  }

  private Layout keptIf(boolean unchanged) { return unchanged ? layout : layout.reopened(); }
}
