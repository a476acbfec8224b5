package dev.catchment.runtime.stage;

import dev.catchment.solver.Stage;

/** What a service adds to the runtime: which stage it is, and its topology. */
public interface StageDesign {
    Stage stage();

    /** Adds the stage's nodes to a blueprint that so far only reads the stage's topic. */
    void draw(Blueprint blueprint);
}
