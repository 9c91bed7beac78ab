package org.fieldplan.core.farm;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Progress;
import org.fieldplan.core.math.Parallel;

/**
 * The same work done for several fields, on all cores. A refusal costs only its own field.
 *
 * @param done by the fields' keys, in their order
 */
public record FieldWork<T>(Map<Integer, T> done, Map<FarmField, InputException> refusals) {
  /** The progress counts the fields, unless there is only one. */
  public static <T> FieldWork<T> of(
      List<FarmField> fields, BiFunction<FarmField, Progress, T> work, Progress progress) {
    Map<Integer, T> done = new ConcurrentSkipListMap<>();
    Map<Integer, InputException> refused = new ConcurrentSkipListMap<>();
    Parallel.forEach(
        fields.size(),
        Double.MAX_VALUE,
        i -> {
          progress.check();
          try {
            done.put(
                i, work.apply(fields.get(i), fields.size() > 1 ? progress.silent() : progress));
          } catch (InputException e) {
            refused.put(i, e);
          }
          progress.report((double) (done.size() + refused.size()) / fields.size());
        });
    FieldWork<T> all = new FieldWork<>(new LinkedHashMap<>(), new LinkedHashMap<>());
    done.forEach((i, result) -> all.done.put(fields.get(i).key(), result));
    refused.forEach((i, refusal) -> all.refusals.put(fields.get(i), refusal));
    return all;
  }

  /**
   * What was done for every field; or else the first refusal, which among several names its field.
   */
  public Map<Integer, T> all() {
    refusals.forEach(
        (field, refusal) -> {
          throw done.size() + refusals.size() > 1
              ? new InputException(field.name() + ": " + refusal.getMessage(), refusal)
              : refusal;
        });
    return done;
  }
}
