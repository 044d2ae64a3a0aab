package dev.weft.alignment.pipeline;

/**
 * Where a training in pieces stands between two of them. It is for Weft's own commands, and no part
 * of the API.
 *
 * @param place that of the first pair which the model has not seen
 * @param pairs what {@link Trainer#size} was then; likewise {@code leftOut}
 * @param memoryBytes the budget, which decides where the pieces end
 */
public record Checkpoint(Model model, long place, long pairs, long leftOut, long memoryBytes) {}
