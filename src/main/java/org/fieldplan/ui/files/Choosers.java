package org.fieldplan.ui.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Asks the user for a file. Tests answer in place of the system's dialogs. */
public interface Choosers {
  Optional<Path> open(String title, List<String> extensions);

  Optional<Path> save(String title, String name, String extension);
}
