package org.fieldplan.core.plan;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.fieldplan.core.Figures;
import org.fieldplan.core.InputException;
import org.fieldplan.core.Internal;
import org.fieldplan.core.Limits;
import org.fieldplan.core.select.Goal;
import org.fieldplan.core.select.Method;

/**
 * What the user asks of a plan.
 *
 * @param budget the money to spend, unless there is a target error
 * @param targetError the error to reach as cheaply as possible, or 0 to spend the budget
 * @param gridSide the nodes on a side for grid-greedy, or 0 to suit the prediction points
 * @param inducing the number of inducing places of the sparse model, for m-Greedy and m-Var
 * @param spacing the least distance between samples, in metres
 * @param setBack the least distance from a sample to any edge, in metres
 * @param balanced whether a plan for the average gives up 1% of its typical error for the lowest
 *     worst one
 */
public record Request(
    double budget,
    double targetError,
    Goal goal,
    Method method,
    int gridSide,
    int inducing,
    double spacing,
    double setBack,
    Tactics tactics,
    Safeguards safeguards,
    @Internal boolean balanced) {
  @Internal public static final String BALANCED = "balanced";

  private static final int LARGEST_GRID = 316;

  @Internal
  public Request {
    balanced = balanced && goal == Goal.AVERAGE;
    InputException.require(
        budget >= 0 && budget <= 1e18, "The budget must be zero or more, up to 1e18.");
    InputException.require(
        targetError >= 0 && targetError <= 1e18, "The target error must be above zero.");
    InputException.require(
        gridSide >= 0 && gridSide <= LARGEST_GRID,
        "The grid must have from 1 to " + LARGEST_GRID + " nodes a side.");
    InputException.require(
        inducing >= 1 && inducing <= 1_000, "The inducing points must number from 1 to 1,000.");
    InputException.require(
        spacing >= 0 && spacing <= Limits.METRES, "The least spacing must be zero or more.");
    InputException.require(
        setBack >= 0 && setBack <= Limits.METRES, "The set-back must be zero or more.");
  }

  public Request(
      double budget,
      double targetError,
      Goal goal,
      Method method,
      int gridSide,
      int inducing,
      double spacing,
      double setBack,
      Tactics tactics,
      Safeguards safeguards) {
    this(
        budget,
        targetError,
        goal,
        method,
        gridSide,
        inducing,
        spacing,
        setBack,
        tactics,
        safeguards,
        false);
  }

  public static Request of(double budget) {
    return new Request(
        budget, 0, Goal.AVERAGE, Method.AUTO, 0, 100, 0, 0, Tactics.NONE, Safeguards.NONE);
  }

  /** With this budget in place of any target error. */
  public Request withBudget(double value) {
    return new Request(
        value,
        0,
        goal,
        method,
        gridSide,
        inducing,
        spacing,
        setBack,
        tactics,
        safeguards,
        balanced);
  }

  public Request withTargetError(double value) {
    return new Request(
        budget,
        value,
        goal,
        method,
        gridSide,
        inducing,
        spacing,
        setBack,
        tactics,
        safeguards,
        balanced);
  }

  public Request withGoal(Goal value) {
    return new Request(
        budget,
        targetError,
        value,
        method,
        gridSide,
        inducing,
        spacing,
        setBack,
        tactics,
        safeguards);
  }

  /** The goal as files and commands name it. */
  @Internal
  public String goalName() {
    return balanced ? BALANCED : goal.name().toLowerCase(Locale.ROOT);
  }

  @Internal
  public Request withGoalNamed(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    InputException.require(
        List.of("average", BALANCED, "worst").contains(key),
        "\"" + Figures.shortened(name) + "\" is not one of average, balanced, worst.");
    return new Request(
        budget,
        targetError,
        key.equals("worst") ? Goal.WORST : Goal.AVERAGE,
        method,
        gridSide,
        inducing,
        spacing,
        setBack,
        tactics,
        safeguards,
        key.equals(BALANCED));
  }

  public Request withMethod(Method value) {
    return new Request(
        budget,
        targetError,
        goal,
        value,
        gridSide,
        inducing,
        spacing,
        setBack,
        tactics,
        safeguards,
        balanced);
  }

  public Request withGridSide(int value) {
    return new Request(
        budget,
        targetError,
        goal,
        method,
        value,
        inducing,
        spacing,
        setBack,
        tactics,
        safeguards,
        balanced);
  }

  public Request withInducing(int value) {
    return new Request(
        budget,
        targetError,
        goal,
        method,
        gridSide,
        value,
        spacing,
        setBack,
        tactics,
        safeguards,
        balanced);
  }

  public Request withSpacing(double value) {
    return new Request(
        budget,
        targetError,
        goal,
        method,
        gridSide,
        inducing,
        value,
        setBack,
        tactics,
        safeguards,
        balanced);
  }

  public Request withSetBack(double value) {
    return new Request(
        budget,
        targetError,
        goal,
        method,
        gridSide,
        inducing,
        spacing,
        value,
        tactics,
        safeguards,
        balanced);
  }

  public Request withTactics(Tactics value) {
    return new Request(
        budget,
        targetError,
        goal,
        method,
        gridSide,
        inducing,
        spacing,
        setBack,
        value,
        safeguards,
        balanced);
  }

  public Request withSafeguards(Safeguards value) {
    return new Request(
        budget,
        targetError,
        goal,
        method,
        gridSide,
        inducing,
        spacing,
        setBack,
        tactics,
        value,
        balanced);
  }

  /** How many samples the budget buys. Decimal arithmetic makes 0.3 buy three at 0.1. */
  public double samplesAt(double price) {
    return BigDecimal.valueOf(budget)
        .divideToIntegralValue(BigDecimal.valueOf(price))
        .doubleValue();
  }
}
