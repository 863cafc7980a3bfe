package io.reldiff.internal.model.plan;

/** How values depend on each other across one relation. */
public enum Flow {
    /** Parent and child are denoised together, and messages pass both ways. */
    JOINT,
    /** The child reads its parent's finished row. */
    CONTEXT,
    /** Only the graph ties them: the relation closes a cycle, or joins too much of its own table. */
    DETACHED
}
