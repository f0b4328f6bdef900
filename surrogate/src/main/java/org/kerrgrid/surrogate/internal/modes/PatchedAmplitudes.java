package org.kerrgrid.surrogate.internal.modes;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.firstorder.Lazy;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.patches.Patchwork;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/** The amplitudes of a pack, or of a grid that chose its own points. */
public final class PatchedAmplitudes implements AmplitudeSource {
    /** The fit gives the error to be expected. That at one orbit seldom exceeds this multiple of it. */
    private static final double COVERAGE = 2;

    /** The lists of modes are remembered for so many sets of patches. */
    private static final int REMEMBERED = 4;

    private final Region region;
    private final Patchwork<ModePatch> patches;
    private final OptionalDouble spin;
    private final Lazy<ModeList> list;
    private final Lazy<List<SphericalMode>> modes;
    private final Map<Set<Integer>, PatchedAmplitudes> recent = new LinkedHashMap<>();

    private PatchedAmplitudes(
            Region region, Patchwork<ModePatch> patches, OptionalDouble spin, Supplier<Collection<ModePatch>> listed) {
        this.region = region;
        this.patches = patches;
        this.spin = spin;
        list = new Lazy<>(() -> new ModeList(listed.get()));
        modes = new Lazy<>(() -> list.get().modes());
    }

    /** The amplitudes at every spin of a region. The given spin, if any, is only reported back. */
    public PatchedAmplitudes(Region region, Patchwork<ModePatch> patches, OptionalDouble spin) {
        this(region, patches, spin, patches::all);
    }

    @Override
    public AmplitudeSource along(List<Orbit> orbits) {
        Set<Integer> touched = orbits.stream()
                .flatMap(orbit -> patches.positionsAt(orbit).stream())
                .collect(Collectors.toSet());
        synchronized (recent) {
            PatchedAmplitudes local = recent.remove(touched);
            if (local == null) {
                local = new PatchedAmplitudes(
                        region,
                        patches,
                        spin,
                        () -> touched.parallelStream().map(patches::get).toList());
            }
            recent.put(touched, local);
            if (recent.size() > REMEMBERED) {
                recent.remove(recent.keySet().iterator().next());
            }
            return local;
        }
    }

    @Override
    public List<SphericalMode> modes() {
        return modes.get();
    }

    @Override
    public OptionalDouble spin() {
        return spin;
    }

    @Override
    public void checkCovers(List<Orbit> orbits) {
        region.requireInspiral(orbits);
    }

    @Override
    public double[][] amplitudes(List<Orbit> orbits, int[] chosen) {
        ModeList listed = list.get();
        return orbits.parallelStream()
                .map(orbit -> listed.at(orbit, patches.at(orbit), chosen))
                .toArray(double[][]::new);
    }

    /** The error of all the modes together is known. A mode is taken to have a share of its square in proportion to |A|. */
    @Override
    public double[] errors(List<Orbit> orbits, double[] weights) {
        double[][] all = amplitudes(orbits, IntStream.range(0, weights.length).toArray());
        double[] errors = new double[all.length];
        for (int o = 0; o < all.length; o++) {
            double sizes = 0;
            double weighted = 0;
            for (int i = 0; i < weights.length; i++) {
                double size = Math.sqrt(all[o][2 * i] * all[o][2 * i] + all[o][2 * i + 1] * all[o][2 * i + 1]);
                sizes += size;
                weighted += weights[i] * size;
            }
            double[] numbers = OrbitNumber.of(orbits.get(o));
            double share = patches.at(orbits.get(o)).stream()
                    .mapToDouble(each -> each.weight().value() * each.patch().errorPower(numbers))
                    .sum();
            errors[o] = COVERAGE * MathArrays.safeNorm(all[o]) * Math.sqrt(share * weighted / sizes);
        }
        return errors;
    }
}
