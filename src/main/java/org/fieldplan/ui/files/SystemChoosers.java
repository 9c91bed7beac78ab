package org.fieldplan.ui.files;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.stage.FileChooser;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.jspecify.annotations.Nullable;

/** The system's file dialogs, which start in the folder used last. */
public final class SystemChoosers implements Choosers {
  private final Window owner;
  private @Nullable File folder;

  public SystemChoosers(Window owner) {
    this.owner = owner;
  }

  @Override
  public Optional<Path> open(String title, List<String> extensions) {
    FileChooser chooser = chooser(title, extensions);
    chooser.getExtensionFilters().add(new FileChooser.ExtensionFilter("All files", "*"));
    return ask(chooser, () -> chooser.showOpenDialog(owner));
  }

  @Override
  public Optional<Path> save(String title, String name, String extension) {
    FileChooser chooser = chooser(title, List.of(extension));
    chooser.setInitialFileName(name + "." + extension);
    return ask(chooser, () -> chooser.showSaveDialog(owner));
  }

  private FileChooser chooser(String title, List<String> extensions) {
    FileChooser chooser = new FileChooser();
    chooser.setTitle(title);
    chooser.setInitialDirectory(folder);
    // GTK's patterns mind letter case.
    chooser
        .getExtensionFilters()
        .add(
            new FileChooser.ExtensionFilter(
                String.join(", ", extensions),
                extensions.stream()
                    .flatMap(each -> Stream.of("*." + each, "*." + each.toUpperCase(Locale.ROOT)))
                    .toList()));
    return chooser;
  }

  private Optional<Path> ask(FileChooser chooser, Supplier<@Nullable File> dialog) {
    boolean maximised = owner instanceof Stage stage && stage.isMaximized();
    File file;
    try {
      file = dialog.get();
    } catch (IllegalArgumentException e) {
      // The last folder is gone.
      chooser.setInitialDirectory(null);
      file = dialog.get();
    }
    if (maximised && owner instanceof Stage stage) {
      // GTK's dialog takes its owner out of the maximised state.
      Dialogs.onceSettled(() -> stage.setMaximized(true));
    }
    folder = file == null ? folder : file.getParentFile();
    return Optional.ofNullable(file).map(File::toPath);
  }
}
