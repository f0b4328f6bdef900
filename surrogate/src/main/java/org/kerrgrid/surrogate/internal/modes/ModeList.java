package org.kerrgrid.surrogate.internal.modes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;
import org.kerrgrid.surrogate.internal.amplitudes.WignerMatrices;
import org.kerrgrid.surrogate.internal.patches.Patchwork;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/** The modes A that the blocks of some patches give, and the rotation to them. Thread-safe. */
final class ModeList {
    /** The rising blocks. Those of a block with the degree j have 2j + 1 places, for m′ from −j, in an array of all the B. */
    private final long[] blocks;

    private final int[] starts;

    /** For each block, the least and the greatest m′ that it has. */
    private final int[] least;

    private final int[] greatest;
    private final int largestDegree;

    /** For each mode: its packed label, the position of its block, and whether it is the mirror of a mode of that block. */
    private final long[] modes;

    private final int[] blockOf;
    private final BitSet mirrored = new BitSet();

    /** By the position of a patch and by class, the place of each of its modes; −1 for one of no block here. */
    private final Map<Integer, int[][]> places = new ConcurrentHashMap<>();

    ModeList(Collection<ModePatch> patches) {
        long[] labels = patches.stream()
                .flatMapToLong(patch -> IntStream.range(0, OrbitalMode.CLASSES)
                        .boxed()
                        .flatMapToLong(c -> Arrays.stream(patch.labels(c))))
                .sorted()
                .toArray();
        int[] firsts = IntStream.range(0, labels.length)
                .filter(i -> i == 0 || OrbitalMode.blockOf(labels[i]) != OrbitalMode.blockOf(labels[i - 1]))
                .toArray();
        blocks = Arrays.stream(firsts)
                .mapToLong(i -> OrbitalMode.blockOf(labels[i]))
                .toArray();
        least = Arrays.stream(firsts).map(i -> OrbitalMode.mPrime(labels[i])).toArray();
        greatest = new int[blocks.length];
        starts = new int[blocks.length + 1];
        LongStream.Builder packed = LongStream.builder();
        for (int b = 0; b < blocks.length; b++) {
            int j = OrbitalMode.degree(blocks[b]);
            greatest[b] = OrbitalMode.mPrime(labels[(b + 1 < firsts.length ? firsts[b + 1] : labels.length) - 1]);
            starts[b + 1] = starts[b] + 2 * j + 1;
            // The block with polar = n = 0 is its own mirror.
            boolean ownMirror = OrbitalMode.polar(blocks[b]) == 0 && OrbitalMode.n(blocks[b]) == 0;
            for (int m = ownMirror ? 1 : -j; m <= j; m++) {
                WaveHarmonic harmonic = new WaveHarmonic(m, OrbitalMode.polar(blocks[b]), OrbitalMode.n(blocks[b]));
                packed.add(new SphericalMode(j, harmonic.isKept() ? harmonic : harmonic.mirror()).packed());
            }
        }
        largestDegree =
                Arrays.stream(blocks).mapToInt(OrbitalMode::degree).max().orElse(0);
        modes = packed.build().sorted().toArray();
        blockOf = new int[modes.length];
        for (int i = 0; i < modes.length; i++) {
            SphericalMode mode = SphericalMode.unpack(modes[i]);
            mirrored.set(
                    i,
                    !OrbitalMode.isKept(mode.harmonic().polar(), mode.harmonic().n()));
            WaveHarmonic kept = mirrored.get(i) ? mode.harmonic().mirror() : mode.harmonic();
            blockOf[i] = Arrays.binarySearch(blocks, OrbitalMode.block(mode.degree(), kept.polar(), kept.n()));
        }
    }

    List<SphericalMode> modes() {
        return Arrays.stream(modes).mapToObj(SphericalMode::unpack).toList();
    }

    /** The real and imaginary part of each of some modes in turn, at an orbit where these patches count. */
    double[] at(Orbit orbit, List<Patchwork.Share<ModePatch>> shares, int[] chosen) {
        double[] numbers = OrbitNumber.of(orbit);
        double size = OrbitalMode.size(orbit.p(), orbit.e() * orbit.e());
        double[] b = new double[2 * starts[blocks.length]];
        for (Patchwork.Share<ModePatch> share : shares) {
            int[][] byClass = places.computeIfAbsent(share.index(), any -> placesOf(share.patch()));
            for (int c = 0; c < byClass.length; c++) {
                scatter(share.patch().at(c, numbers, size * share.weight().value()), byClass[c], b);
            }
        }
        WignerMatrices rotation = new WignerMatrices(orbit.x(), largestDegree);
        double[] parts = new double[2 * chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            rotate(chosen[i], rotation, b, parts, 2 * i);
        }
        return parts;
    }

    private static void scatter(double[] parts, int[] places, double[] b) {
        for (int i = 0; i < places.length; i++) {
            if (places[i] >= 0) {
                b[2 * places[i]] += parts[2 * i];
                b[2 * places[i] + 1] += parts[2 * i + 1];
            }
        }
    }

    /** Writes one mode A to a place in an array. */
    private void rotate(int position, WignerMatrices rotation, double[] b, double[] parts, int at) {
        SphericalMode mode = SphericalMode.unpack(modes[position]);
        boolean mirror = mirrored.get(position);
        int block = blockOf[position];
        int j = mode.degree();
        double[] row =
                rotation.row(j, mirror ? -mode.harmonic().m() : mode.harmonic().m());
        double re = 0;
        double im = 0;
        for (int k = j + least[block]; k <= j + greatest[block]; k++) {
            re += row[k] * b[2 * (starts[block] + k)];
            im += row[k] * b[2 * (starts[block] + k) + 1];
        }
        parts[at] = mirror ? mode.mirrorSign() * re : re;
        parts[at + 1] = mirror ? -mode.mirrorSign() * im : im;
    }

    private int[][] placesOf(ModePatch patch) {
        int[][] byClass = new int[OrbitalMode.CLASSES][];
        Arrays.setAll(
                byClass,
                c -> Arrays.stream(patch.labels(c))
                        .mapToInt(label -> {
                            int block = Arrays.binarySearch(blocks, OrbitalMode.blockOf(label));
                            return block < 0
                                    ? -1
                                    : starts[block] + OrbitalMode.degree(blocks[block]) + OrbitalMode.mPrime(label);
                        })
                        .toArray());
        return byClass;
    }
}
