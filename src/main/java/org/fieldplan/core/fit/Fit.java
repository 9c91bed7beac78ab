package org.fieldplan.core.fit;

import java.util.List;
import org.fieldplan.core.model.Model;

/**
 * A model fitted to lab results. All figures are on the model's scale.
 *
 * @param rows how many results were used
 * @param shortestLength with {@code longestLength}, the plausible range for L
 */
public record Fit(
    Model model,
    double mean,
    double logLikelihood,
    int rows,
    double shortestLength,
    double longestLength,
    List<String> warnings) {}
