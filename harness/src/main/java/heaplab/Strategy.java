package heaplab;

import heaplab.internal.run.Recipe;

/** A way of managing memory, as {@link Lab#strategy} has checked it. It can be used for any number of runs. */
public final class Strategy {
    final Recipe recipe;

    Strategy(Recipe recipe) {
        this.recipe = recipe;
    }

    /** Whether it finds garbage by itself, and not from the workload's frees. */
    public boolean isCollector() {
        return recipe.isCollector();
    }

    /** Whether it names one of the sequential fits that walk a list of all holes, and so is slow on a large heap. */
    public boolean searchesLinearly() {
        return recipe.searchesLinearly();
    }

    /** The spec, as results show it. */
    @Override
    public String toString() {
        return recipe.toString();
    }
}
