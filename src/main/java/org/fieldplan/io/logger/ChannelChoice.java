package org.fieldplan.io.logger;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.io.Text;
import org.fieldplan.io.read.Question;

/** Settles which channels are the sites, and never lets different quantities be taken together. */
final class ChannelChoice {
  private static final String FLAG = "--value NAME";
  private static final int MOST_OFFERS = 24;

  private final List<Channel> all;
  private final List<ChannelGroup> groups;

  ChannelChoice(List<Channel> all) {
    this.all = all;
    groups = ChannelGroup.of(all);
  }

  /** In the order of the file. */
  List<Channel> pick(LogChoices choices, Consumer<String> notes) {
    List<String> values = choices.values();
    Set<Channel> picked = new HashSet<>();
    boolean oneByOne =
        choices.ticked().isPresent()
            || (values.size() > 1 && values.stream().noneMatch(value -> named(value).isEmpty()));
    if (choices.ticked().isPresent()) {
      picked.addAll(choices.ticked().get());
      if (picked.isEmpty()) {
        throw new Question.WhichColumns()
            .asked("Tick the columns that are the sensors to choose among.");
      }
    } else if (values.isEmpty()) {
      groups.forEach(group -> picked.addAll(group.channels()));
      InputException.require(!picked.isEmpty(), "The log has no column of sensors' readings.");
    } else {
      values.forEach(value -> picked.addAll(oneByOne ? named(value) : meant(value)));
    }
    List<Channel> chosen = all.stream().filter(picked::contains).toList();
    checkAlike(chosen, oneByOne, notes);
    List<ChannelGroup> namesakes =
        groups.stream()
            .filter(
                group ->
                    !oneByOne
                        && group.channels().stream().noneMatch(picked::contains)
                        && values.stream()
                            .anyMatch(value -> Text.sameName(value, group.quantity().name())))
            .toList();
    if (!namesakes.isEmpty()) {
      notes.accept(
          "Readings of the same name were left out, since they differ in depth, unit or processing: "
              + offers(namesakes)
              + ".");
    }
    return chosen;
  }

  private List<Channel> where(Predicate<Channel> test) {
    return all.stream().filter(test).toList();
  }

  /** The one channel that has this name, or none. */
  private List<Channel> named(String value) {
    return Stream.<Predicate<Channel>>of(
            channel -> channel.name().equals(value),
            channel -> Text.sameName(channel.name(), value),
            channel -> Text.sameName(channel.title(), value),
            channel -> !channel.housekeeping() && Text.sameName(channel.site(), value))
        .map(this::where)
        .filter(found -> found.size() == 1)
        .findFirst()
        .orElse(List.of());
  }

  /** The channels of a quantity or, failing that, those that a name fits best. */
  private List<Channel> meant(String value) {
    String key = Quantity.key(value);
    Stream<Supplier<List<Channel>>> ways =
        Stream.of(
            () -> ofGroups(group -> Quantity.key(group.answer()).equals(key)),
            () ->
                ofGroups(
                    group ->
                        group.quantity().names().stream().map(Quantity::key).anyMatch(key::equals)),
            () -> named(value),
            () -> where(channel -> Text.sameName(channel.title(), value)),
            () -> where(channel -> !channel.housekeeping() && Text.sameName(channel.site(), value)),
            () -> where(channel -> !channel.housekeeping() && hasWords(channel.name(), value)));
    return ways.map(Supplier::get)
        .filter(found -> !found.isEmpty() && !key.isEmpty())
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "No column or quantity is called \""
                        + Figures.shortened(value)
                        + "\". "
                        + (groups.size() == 1 && groups.get(0).quantity().name().isEmpty()
                            ? ""
                            : "The quantities are " + offers(groups) + ". ")
                        + "The columns are "
                        + Question.listed(
                            where(channel -> !channel.housekeeping()).stream()
                                .map(Channel::name)
                                .toList())
                        + "."));
  }

  private static boolean hasWords(String name, String words) {
    return Collections.indexOfSubList(
            Titles.wordsOf(name).stream().map(Quantity::key).toList(),
            Titles.wordsOf(words).stream().map(Quantity::key).toList())
        >= 0;
  }

  private List<Channel> ofGroups(Predicate<ChannelGroup> test) {
    return groups.stream().filter(test).flatMap(group -> group.channels().stream()).toList();
  }

  /**
   * A made-up title can mislead, so columns that the user names one by one may differ in their
   * words. They may not differ in what the file states.
   */
  private void checkAlike(List<Channel> chosen, boolean oneByOne, Consumer<String> notes) {
    List<Quantity> kinds =
        List.copyOf(
            chosen.stream()
                .map(Channel::quantity)
                .collect(
                    Collectors.toMap(
                        Quantity::identity,
                        each -> each,
                        (first, second) -> first,
                        LinkedHashMap::new))
                .values());
    String labels = Question.listed(kinds.stream().map(Quantity::label).toList());
    if (oneByOne && chosen.stream().anyMatch(Channel::housekeeping)) {
      boolean plain =
          chosen.stream()
              .allMatch(channel -> channel.housekeeping() || channel.quantity().family().isEmpty());
      InputException.require(
          plain,
          "Columns about the logger cannot be sites beside the sensors. Leave out "
              + Question.listed(
                  chosen.stream().filter(Channel::housekeeping).map(Channel::name).toList())
              + ".");
      notes.accept(
          "Columns that seem to be about the logger were taken as sites, since you named them.");
    }
    if (kinds.size() == 1) {
      return;
    }
    if (oneByOne && canBeOne(chosen)) {
      notes.accept(
          "The columns that you named were taken as sites of one quantity, although their titles differ: "
              + labels
              + ".");
      return;
    }
    List<ChannelGroup> among =
        groups.stream()
            .filter(group -> group.channels().stream().anyMatch(Set.copyOf(chosen)::contains))
            .toList();
    List<ChannelGroup> usable =
        among.stream().filter(group -> group.channels().size() > 1).toList();
    Question question = new Question.WhichColumns();
    if (!usable.isEmpty()) {
      throw question.asked(
          "The readings are of different quantities, depths or units, which cannot be compared: "
              + offers(among)
              + ". Choose one of them",
          FLAG);
    }
    String cause =
        "A network needs two or more sensors of one quantity, depth and unit, but these all differ: "
            + labels;
    throw canBeOne(chosen)
        ? question.asked(
            cause
                + ". If they are to be compared all the same, choose each of "
                + Question.listed(chosen.stream().map(Channel::name).toList()),
            FLAG + " NAME…")
        : new InputException(cause + ".");
  }

  /** Depths may differ only down one profile, which has each of them once. */
  private static boolean canBeOne(List<Channel> chosen) {
    long depths = kinds(chosen, Quantity::depth);
    // Two letters, as in "EC" and "WC", may be the code of a place.
    boolean codes =
        chosen.stream().map(Channel::quantity).allMatch(quantity -> quantity.name().length() <= 2);
    return (codes || kinds(chosen, Quantity::family) < 2)
        && kinds(chosen, quantity -> Quantity.unitKey(quantity.unit())) < 2
        && (depths < 2 || depths == chosen.size());
  }

  private static long kinds(List<Channel> channels, Function<Quantity, String> part) {
    return channels.stream()
        .map(Channel::quantity)
        .map(part)
        .filter(text -> !text.isEmpty())
        .distinct()
        .count();
  }

  private static String offers(List<ChannelGroup> groups) {
    return groups.stream()
        .sorted(Comparator.comparing(group -> group.channels().size() < 2))
        .limit(MOST_OFFERS)
        .map(ChannelGroup::offer)
        .collect(Collectors.joining(", ", "", groups.size() > MOST_OFFERS ? ", …" : ""));
  }
}
