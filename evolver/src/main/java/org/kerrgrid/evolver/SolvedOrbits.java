package org.kerrgrid.evolver;

import java.nio.file.Path;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.direct.Tube;
import org.kerrgrid.evolver.internal.direct.TubeFile;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;

/**
 * The orbits that were solved for one {@linkplain Evolver#direct direct} inspiral. They form a thin tube around it, in which
 * {@link Evolver#of(SolvedOrbits, Binary)} evolves that inspiral and its neighbours in milliseconds, as a smooth function of
 * every parameter.
 */
public final class SolvedOrbits {
    private final Tube tube;

    SolvedOrbits(Tube tube) {
        this.tube = tube;
    }

    /**
     * Reads a file that {@link #write} made.
     *
     * @throws BadInputException if it is of another kind, damaged, or from kernels whose results differ
     */
    public static SolvedOrbits read(Path file) {
        return new SolvedOrbits(TubeFile.read(file));
    }

    /** Writes the orbits, replacing any file of that name only when the new one is whole. */
    public void write(Path file) {
        TubeFile.write(tube, file);
    }

    /** The first orbit of the inspiral for which they were solved. */
    public Orbit start() {
        return tube.start();
    }

    /** How many orbits were solved, with the rough ones that found the path. */
    public int count() {
        return tube.solved();
    }

    /**
     * The amplitudes for a {@link Waveform} of any inspiral in the tube.
     *
     * @throws BadInputException unless they were solved {@link Evolver#withAmplitudes}
     */
    public Amplitudes amplitudes() {
        if (!tube.has(Product.AMPLITUDES)) {
            throw new BadInputException("these orbits were solved without amplitudes; solve them withAmplitudes(true)");
        }
        return new Amplitudes(tube.amplitudes());
    }

    Tube tube() {
        return tube;
    }
}
