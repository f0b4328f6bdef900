package org.kerrgrid.schemas.table.internal;

import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.modes.GreenSecondDerivatives;
import org.kerrgrid.modes.Mode;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.ModeSink.Amplitude;
import org.kerrgrid.point.ModeSink.GreenElement;
import org.kerrgrid.point.MultipoleSum;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointResult.Regularisation;
import org.kerrgrid.point.ResonantHarmonic;
import org.kerrgrid.point.TransformationMode;
import org.kerrgrid.point.TripleEstimate;

/** Every column that kerrgrid stores or prints for a result of the kernels: its name, unit, meaning and source. */
public final class Mappings {
    /** A value that belongs to an orbit. */
    public record At<T>(Orbit orbit, T value) {}

    /** A point with the way it was computed. */
    public record Stored(PointResult result, Recipe recipe) {}

    private static final String FIELD_K = "polar harmonic k of the field";
    private static final String FIELD_N = "radial harmonic n of the field";
    private static final String OMEGA = "frequency ω = mΩ_φ + kΩ_θ + nΩ_r";
    private static final String Z_INF = "Teukolsky amplitude at infinity";
    private static final String Z_HOR = "Teukolsky amplitude at the horizon";
    private static final String GREEN_VALUE = "Ĝ between the field and source harmonics, at ω";
    private static final String GREEN_SLOPE = "∂Ĝ/∂ω at fixed harmonics";

    private static final Mapping<Orbit> ORBIT = new Mapping<Orbit>()
            .real("a", "M", "spin of the black hole", Orbit::a)
            .real("p", "M", "semi-latus rectum", Orbit::p)
            .real("e", "1", "eccentricity", Orbit::e)
            .real("x", "1", "cosine of the inclination; negative is retrograde", Orbit::x);

    private static final Mapping<ModeIndex> INDEX = new Mapping<ModeIndex>()
            .integer("l", "spheroidal multipole", ModeIndex::l)
            .integer("m", "azimuthal number", ModeIndex::m)
            .integer("k", "polar harmonic of the source", ModeIndex::k)
            .integer("n", "radial harmonic of the source", ModeIndex::n);

    private static final Mapping<Fluxes> FLUXES = new Mapping<Fluxes>()
            .with(losses("energy_flux", "q²", "flux of energy", "into", Fluxes.Loss::energy), f -> f)
            .with(losses("angular_momentum_flux", "q² M", "flux of L_z", "into", Fluxes.Loss::angularMomentum), f -> f)
            .with(losses("carter_flux", "q μ² M", "loss of Q", "to", Fluxes.Loss::carter), f -> f)
            .triple("action_#_rate", "q μ", "dJ_#/dt", Fluxes::actionRates)
            .real("flux_error", "1", "estimated relative error of the total energy flux and rates", Fluxes::error);

    private static final Mapping<TripleEstimate> CONSERVATIVE = new Mapping<TripleEstimate>()
            .with(
                    new Mapping<Triple>()
                            .real("conservative_r", "q μ", "Im c_r, the conservative part", Triple::r)
                            .real("conservative_theta", "q μ", "Im c_θ; Im c_φ is zero", Triple::theta),
                    TripleEstimate::value)
            .real("conservative_error", "q μ", "larger estimated absolute error of the two", TripleEstimate::error);

    public static final Mapping<Geodesic> GEODESIC = new Mapping<Geodesic>()
            .with(ORBIT, Geodesic::orbit)
            .real("p_separatrix", "M", "smallest stable p at this a, e and x", Geodesic::separatrix)
            .real("energy", "μ", "energy E", Geodesic::energy)
            .real("angular_momentum", "μ M", "axial angular momentum L_z", Geodesic::angularMomentum)
            .real("carter_constant", "μ² M²", "Carter constant Q", Geodesic::carterConstant)
            .triple("omega_#", "1/M", "frequency Ω_# in Boyer–Lindquist time", Geodesic::frequencies)
            .triple("action_#", "μ M", "action J_#", Geodesic::actions)
            .real("z0", "1", "geodesic redshift ⟨dτ/dt⟩", Geodesic::z0);

    public static final Mapping<Mode> MODE = new Mapping<Mode>()
            .with(INDEX, Mode::index)
            .integer("field_k", FIELD_K, Mode::fieldK)
            .integer("field_n", FIELD_N, Mode::fieldN)
            .real("omega", "1/M", OMEGA, Mode::omega)
            .real("lambda", "1", "Teukolsky's radial eigenvalue", Mode::lambda)
            .complex("z_inf", "μ/M²", Z_INF, Mode::zInf)
            .complex("z_hor", "μ/M³", Z_HOR, Mode::zHor)
            .real("energy_flux_inf", "q²", "flux of energy to infinity", Mode::energyFluxInf)
            .real("energy_flux_hor", "q²", "flux of energy into the horizon", Mode::energyFluxHor)
            .complex("green", "1/M", GREEN_VALUE, Mode::green)
            .complex("dgreen_domega", "1", GREEN_SLOPE, Mode::greenSlope);

    public static final Mapping<GreenSecondDerivatives> SECOND_DERIVATIVES = new Mapping<GreenSecondDerivatives>()
            .complex("d2green_domega2", "M", "∂²Ĝ/∂ω²", GreenSecondDerivatives::byOmegaTwice)
            .complex("d2green_domega_daction_r", "1/M", "∂²Ĝ/∂ω∂J′_r", GreenSecondDerivatives::byOmegaAndActionR)
            .complex(
                    "d2green_domega_daction_theta", "1/M", "∂²Ĝ/∂ω∂J′_θ", GreenSecondDerivatives::byOmegaAndActionTheta)
            .complex("d2green_domega_daction_phi", "1/M", "∂²Ĝ/∂ω∂J′_φ", GreenSecondDerivatives::byOmegaAndActionPhi);

    public static final Mapping<PointResult> POINT = new Mapping<PointResult>()
            .with(GEODESIC, PointResult::geodesic)
            .with(FLUXES, PointResult::fluxes)
            .with(estimate("z1", "first-order redshift ⟨z₁⟩"), PointResult::redshift)
            .with(
                    new Mapping<Regularisation>()
                            .real("z1_large_l", "q", "B, the limit of y_l at large l", Regularisation::largeL)
                            .real("z1_completion", "q", "completion term of ⟨z₁⟩", Regularisation::completion),
                    PointResult::regularisation)
            .with(estimates("action_shift", "q μ M", "mean action shift ⟨J⁽¹⁾_#⟩"), PointResult::actionShift)
            .integer("l_max", "largest multipole solved", PointResult::lMax)
            .count("modes", "number of modes solved", PointResult::modes)
            .text("resonance", "low-order resonance Ω_r:Ω_θ that the orbit is on or near", PointResult::resonance)
            .real("seconds", "s", "time spent in kernels", PointResult::seconds)
            .text(
                    "status",
                    "ok, inaccurate (a tolerance was missed) or failed",
                    point -> point.status().label())
            .text("message", "why the status is not ok, or a warning", PointResult::message);

    public static final Mapping<Stored> POINTS = new Mapping<Stored>()
            .with(POINT, Stored::result)
            .integer(
                    "kernel_version",
                    "version of the kernels that made the row",
                    s -> s.recipe().kernelVersion())
            .text(
                    "settings",
                    "products, tolerances and extents it was computed with",
                    s -> s.recipe().text());

    public static final Mapping<At<MultipoleSum>> MULTIPOLES = byOrbit(new Mapping<MultipoleSum>()
            .integer("l", "spheroidal multipole", MultipoleSum::l)
            .with(estimate("y_z1", "term y_l of ⟨z₁⟩, before B is taken off"), MultipoleSum::redshift)
            .with(
                    estimates("y_action_shift", "q μ M", "term y_l of ⟨J⁽¹⁾_#⟩, unregularised"),
                    MultipoleSum::actionShift)
            .with(FLUXES, MultipoleSum::fluxes)
            .count("modes", "number of modes solved", MultipoleSum::modes));

    public static final Mapping<At<GreenElement>> GREEN = byOrbit(new Mapping<GreenElement>()
            .with(INDEX, GreenElement::source)
            .integer("field_k", FIELD_K, GreenElement::fieldK)
            .integer("field_n", FIELD_N, GreenElement::fieldN)
            .real("omega", "1/M", OMEGA, GreenElement::omega)
            .complex("green", "1/M", GREEN_VALUE, GreenElement::value)
            .complex("dgreen_domega", "1", GREEN_SLOPE, GreenElement::slope)
            .with(SECOND_DERIVATIVES, GreenElement::secondDerivatives));

    public static final Mapping<At<Amplitude>> AMPLITUDES = byOrbit(new Mapping<Amplitude>()
            .with(INDEX, Amplitude::index)
            .real("omega", "1/M", OMEGA, Amplitude::omega)
            .complex("z_inf", "μ/M²", Z_INF, Amplitude::zInf)
            .complex("z_hor", "μ/M³", Z_HOR, Amplitude::zHor)
            .integer("first_degree", "spherical degree j of the first coupling", Amplitude::firstDegree)
            .reals("couplings", "coefficients b_j of the spheroidal harmonic in spherical ones", Amplitude::couplings));

    public static final Mapping<At<TransformationMode>> TRANSFORMATION = byOrbit(TransformationMappings.MODE);

    public static final Mapping<At<ResonantHarmonic>> RESONANCES = byOrbit(new Mapping<ResonantHarmonic>()
            .integer(
                    "d_n",
                    "radial harmonic of the term exp i(d_n φ^r + d_k φ^θ)",
                    h -> h.harmonic() * h.resonance().radialShift())
            .integer(
                    "d_k",
                    "polar harmonic, which is even and negative",
                    h -> h.harmonic() * h.resonance().polarShift())
            .text("ratio", "the resonance, as Ω_r:Ω_θ", h -> h.resonance().toString())
            .with(estimates("radiative", "q μ", "Re c_#, the radiative part"), ResonantHarmonic::radiative)
            .with(CONSERVATIVE, ResonantHarmonic::conservative));

    private Mappings() {}

    private static <T> Mapping<At<T>> byOrbit(Mapping<T> mapping) {
        return new Mapping<At<T>>().with(ORBIT, At::orbit).with(mapping, At::value);
    }

    /** The columns of one loss, at infinity and at the horizon. */
    private static Mapping<Fluxes> losses(
            String name, String unit, String what, String into, Mapping.Getter<Fluxes.Loss, Double> part) {
        return new Mapping<Fluxes>()
                .real(name + "_inf", unit, what + " to infinity", f -> part.from(f.infinity()))
                .real(name + "_hor", unit, what + " " + into + " the horizon", f -> part.from(f.horizon()));
    }

    private static Mapping<Estimate> estimate(String name, String description) {
        return new Mapping<Estimate>()
                .real(name, "q", description, Estimate::value)
                .real(name + "_error", "q", "its estimated absolute error", Estimate::error);
    }

    private static Mapping<TripleEstimate> estimates(String name, String unit, String description) {
        return new Mapping<TripleEstimate>()
                .triple(name + "_#", unit, description, TripleEstimate::value)
                .real(name + "_error", unit, "largest estimated absolute error of the three", TripleEstimate::error);
    }
}
