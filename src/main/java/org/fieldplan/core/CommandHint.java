package org.fieldplan.core;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a refusal that names a flag of the command line. It travels with the refusal, so that
 * the window can leave it out without looking for anything in the words.
 */
@Internal
public final class CommandHint extends Exception {
  private static final long serialVersionUID = 1L;

  private CommandHint(String text) {
    super(text, null, false, false);
  }

  /** A refusal whose last sentence, given without its full stop, is followed by the flag. */
  public static InputException refusal(String words, String flag, @Nullable Throwable cause) {
    String message = words + " (" + flag + ").";
    return mark(
        cause == null ? new InputException(message) : new InputException(message, cause), flag);
  }

  public static void require(boolean condition, String words, String flag) {
    if (!condition) {
      throw refusal(words, flag, null);
    }
  }

  /** Says that a refusal's message holds a flag, in brackets after a space. */
  public static InputException mark(InputException refusal, String flag) {
    refusal.addSuppressed(new CommandHint(" (" + flag + ")"));
    return refusal;
  }

  /** A refusal's message for someone who is not at the command line. */
  public static String without(InputException refusal) {
    return Stream.<Throwable>iterate(refusal, Objects::nonNull, Throwable::getCause)
        .flatMap(each -> Arrays.stream(each.getSuppressed()))
        .filter(CommandHint.class::isInstance)
        .map(hint -> String.valueOf(hint.getMessage()))
        .reduce(String.valueOf(refusal.getMessage()), (message, hint) -> message.replace(hint, ""));
  }
}
