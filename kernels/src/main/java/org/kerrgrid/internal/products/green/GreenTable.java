package org.kerrgrid.internal.products.green;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kerrgrid.internal.multipoles.ProductPlan;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.source.Stencil;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.internal.spectrum.ModeTable;
import org.kerrgrid.modes.GreenSecondDerivatives;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.Settings;

/**
 * The table of Ĝ_kk′. Its extent is set in advance, so it is its own plan.
 *
 * @param fields the field harmonics of each source harmonic, besides the diagonal one
 * @param secondDerivatives those of the rows of one (l, m); empty until the table is {@link #differentiated}
 */
public record GreenTable(
        Settings.Green extent, List<FieldHarmonic> fields, Map<RowKey, GreenSecondDerivatives> secondDerivatives)
        implements ProductPlan, ModeTable {
    /** A derivative of an element by an action is good to this share of the floor. */
    private static final double SHARE_OF_FLOOR = 1e-2;

    /** A row among those of one (l, m). */
    public record RowKey(HarmonicIndex source, HarmonicShift shift) {}

    public static GreenTable start(ParticleSource source, Settings settings) {
        return new GreenTable(
                settings.green(),
                HarmonicShift.upTo(source.orbit(), settings.green().maxShift()).stream()
                        .filter(shift -> !shift.equals(HarmonicShift.NONE))
                        .map(shift -> new FieldHarmonic(shift, 0))
                        .toList(),
                Map.of());
    }

    @Override
    public int more(List<SummedMultipole> done) {
        return Math.max(0, extent.lMax() - 1 - done.size());
    }

    @Override
    public boolean adapts() {
        return false;
    }

    @Override
    public Goal needs(int l, List<SummedMultipole> done) {
        Request request =
                Request.of(Request.Quantity.GREEN, Request.Quantity.SLOPES).withFields(fields);
        return l > extent.lMax() ? Goal.none(l) : Goal.table(l, this, extent.floor(), request);
    }

    @Override
    public List<String> shortfalls(List<SummedMultipole> done) {
        return List.of();
    }

    @Override
    public double overFloor(SolvedMode mode) {
        double largest = mode.diagonal().size();
        for (FieldHarmonic field : fields) {
            largest = Math.max(largest, mode.element(field).size());
        }
        return largest / extent.floor();
    }

    /** The table with the second derivatives of the rows of some modes of one (l, m), if it is to have them. */
    public GreenTable differentiated(ParticleSource source, int l, int m, List<SolvedMode> modes) {
        if (!extent.secondDerivatives()) {
            return this;
        }
        SlopeDifferences.checkResolved(source.orbit());
        Map<RowKey, GreenSecondDerivatives> found = new HashMap<>();
        for (HarmonicShift d : shifts()) {
            List<SolvedMode> rows = modes.stream()
                    .filter(mode -> element(mode, d).size() >= extent.floor())
                    .toList();
            if (!rows.isEmpty()) {
                double scale = rows.stream()
                        .mapToDouble(mode -> element(mode, d).scale())
                        .max()
                        .orElseThrow();
                new SlopeDifferences(source, l, m, precision(source.stencil(), scale))
                        .at(d, rows.stream().map(SolvedMode::harmonic).toList())
                        .forEach((harmonic, derivatives) -> found.put(new RowKey(harmonic, d), derivatives));
            }
        }
        return new GreenTable(extent, fields, found);
    }

    /** All the digits of doubles, or more where differences of elements of this scale would not reach the floor. */
    private Precision precision(Stencil stencil, double scale) {
        double weight = stencil.weights().stream()
                .mapToDouble(w -> Math.sqrt(w.dot(w)))
                .max()
                .orElseThrow();
        return Precision.of(Math.min(Precision.DOUBLE, SHARE_OF_FLOOR * extent.floor() / (scale * weight)));
    }

    /** The shifts of the rows of a mode, in their order. */
    private List<HarmonicShift> shifts() {
        return Stream.concat(Stream.of(HarmonicShift.NONE), fields.stream().map(FieldHarmonic::shift))
                .toList();
    }

    private static SolvedMode.Element element(SolvedMode mode, HarmonicShift d) {
        return d.equals(HarmonicShift.NONE) ? mode.diagonal() : mode.element(new FieldHarmonic(d, 0));
    }

    @Override
    public void write(ModeIndex index, SolvedMode mode, ModeSink sink) {
        for (HarmonicShift d : shifts()) {
            SolvedMode.Element element = element(mode, d);
            if (element.size() >= extent.floor()) {
                boolean sloped = extent.secondDerivatives() || d.equals(HarmonicShift.NONE);
                sink.green(new ModeSink.GreenElement(
                        index,
                        index.k() + d.k(),
                        index.n() + d.n(),
                        mode.omega(),
                        element.value(),
                        sloped ? element.slope() : null,
                        secondDerivatives.get(new RowKey(mode.harmonic(), d))));
            }
        }
    }
}
