package org.kerrgrid.pipeline.internal.rounds;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.evolver.Model;
import org.kerrgrid.evolver.internal.evolution.Ending;
import org.kerrgrid.evolver.internal.evolution.InspiralProblem;
import org.kerrgrid.evolver.internal.evolution.ModelChoice;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.AccuracyGoal;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.surrogate.internal.domain.DomainDraws;
import org.kerrgrid.surrogate.internal.fitted.FitIndex;
import org.kerrgrid.surrogate.internal.fitted.FittedSurrogate;

/** The fit of a snapshot, as it is sent to executors. Each task opens it, and reads the patches that it needs. */
record Fit(SnapshotFiles files, FitIndex index) implements Serializable {
    SelfChosenGrid grid() {
        return Objects.requireNonNull(files.outline().selfChosen());
    }

    FittedSurrogate open() {
        return new FittedSurrogate(files, () -> Optional.of(index));
    }

    DomainDraws draws() {
        return new DomainDraws(grid().domain(), index.ceiling());
    }

    /** The inspiral at the goal's largest mass ratio for some years, which are negative backwards, or else to the inner edge. */
    InspiralProblem problem(Model model, double years) {
        AccuracyGoal goal = grid().goal();
        Lattice box = grid().domain().box();
        return new InspiralProblem(
                new Binary(goal.mass(), goal.mass() * goal.maxMassRatio()),
                new ModelChoice(model, Gauge.FIXED_CONSTANTS, true, null, List.of()),
                new Ending(years, null, box.followsSeparatrix() ? box.p().min() : Evolver.MIN_MARGIN));
    }
}
