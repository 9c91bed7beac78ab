package org.fieldplan.app.export;

import org.fieldplan.core.plan.Site;
import org.fieldplan.io.Names;
import org.fieldplan.io.write.AreaFile;
import org.fieldplan.io.write.Format;
import org.fieldplan.io.write.LabelSheet;

/** One kind of file that a round's plans go out as. */
public sealed interface PlanFile {
  String extension();

  /** What goes after the field's name, in the file name that is proposed. */
  default String suffix() {
    return "";
  }

  /** Refuses a site that this kind of file cannot hold. */
  default void check(Site site) {}

  /** Whether the bags count as labelled once it has gone out. */
  default boolean hasLabels() {
    return false;
  }

  /** The field kit: the files for the field, the labels and the lab's order, in one archive. */
  record Kit(LabelSheet sheet) implements PlanFile {
    @Override
    public String extension() {
      return "zip";
    }

    @Override
    public String suffix() {
      return " field kit";
    }

    @Override
    public boolean hasLabels() {
      return true;
    }
  }

  /** The samples themselves: for a GPS unit, another program or the clipboard in the field. */
  record Samples(Format format) implements PlanFile {
    @Override
    public String extension() {
      return format.extension();
    }

    @Override
    public void check(Site site) {
      format.check(site);
    }
  }

  /** The bags' labels: all, or only those that have not been printed. */
  record Labels(LabelSheet sheet, boolean onlyNew) implements PlanFile {
    @Override
    public String extension() {
      return "pdf";
    }

    @Override
    public String suffix() {
      return " labels";
    }

    @Override
    public boolean hasLabels() {
      return true;
    }
  }

  /** The lab's order sheet. */
  record Order() implements PlanFile {
    @Override
    public String extension() {
      return "csv";
    }

    @Override
    public String suffix() {
      return " order";
    }
  }

  /** The cells or zones, as polygons. */
  record Areas(AreaFile.Kind kind) implements PlanFile {
    @Override
    public String extension() {
      return Names.key(kind);
    }

    @Override
    public String suffix() {
      return " zones";
    }

    @Override
    public void check(Site site) {
      kind.check(site);
    }
  }
}
