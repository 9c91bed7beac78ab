package org.fieldplan.io.read;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.CommandHint;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;

/**
 * What a file leaves open. It travels as the cause of an {@link InputException}: the command line
 * prints the message, which names the option that answers it, and the window offers the choice.
 */
@Internal
public sealed interface Question {
  /** Several sheets could be meant. */
  record WhichSheet(List<String> names) implements Question {}

  /**
   * The rows are of several groups.
   *
   * @param column its title; empty, as are the values, if no column tells them apart
   * @param poolable whether taking them all is an answer too
   */
  record WhichRows(String column, List<String> values, boolean poolable) implements Question {}

  /** Several columns could hold the ids, of the results or of the plan that they are joined to. */
  record WhichIds(List<String> columns, boolean ofPlan) implements Question {}

  /**
   * A sheet has other results for samples that have some: it corrects them, or is of a later visit.
   */
  record WhichVisit(int round) implements Question {}

  /** The places are not in this field, and may be of another. */
  record WhichField() implements Question {}

  /** A sensor log has several quantities, and the columns of one are to be its sites. */
  record WhichColumns() implements Question {}

  /** A log's dates could have the day, the month or the year first. */
  record WhichDateOrder() implements Question {}

  /** The refusal that asks this. */
  default InputException asked(String message) {
    return new InputException(message, new Unanswered(this));
  }

  /** The question behind a refusal, if there is one. */
  static Optional<Question> behind(InputException refusal) {
    return Stream.<Throwable>iterate(refusal, Objects::nonNull, Throwable::getCause)
        .filter(Unanswered.class::isInstance)
        .map(cause -> ((Unanswered) cause).question)
        .findFirst();
  }

  /** The same, where a flag gives the answer. The words lack their last full stop. */
  default InputException asked(String words, String flag) {
    return CommandHint.refusal(words, flag, new Unanswered(this));
  }

  /** Users' words in quotation marks, as many as a message has room for. */
  static String listed(Collection<String> words) {
    return words.stream()
        .limit(12)
        .map(word -> "\"" + Figures.shortened(word) + "\"")
        .collect(Collectors.joining(", ", "", words.size() > 12 ? ", …" : ""));
  }

  /** Carries a question up the stack. */
  final class Unanswered extends Exception {
    private static final long serialVersionUID = 1L;
    private final transient Question question;

    private Unanswered(Question question) {
      this.question = question;
    }
  }
}
