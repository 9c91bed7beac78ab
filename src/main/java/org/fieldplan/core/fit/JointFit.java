package org.fieldplan.core.fit;

import java.util.List;
import org.fieldplan.core.model.Correlations;
import org.fieldplan.core.model.Model;

/**
 * A model of several outputs fitted to lab results.
 *
 * @param means for each output, on its model's scale
 * @param logLikelihood of the results after each output's were standardised to a mean of 0 and a
 *     variance of 1
 * @param rows how many results were used, of all outputs
 */
public record JointFit(
    List<Model> models,
    List<Double> means,
    Correlations correlations,
    double logLikelihood,
    int rows,
    List<String> warnings) {}
