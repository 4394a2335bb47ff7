using CsCheck;

namespace Calorimetry.Tests;

public class UncertainLawTests
{
    private const double RoundingError = 1e-12;

    /// <summary>From 0.1 to 100, of either sign.</summary>
    private static readonly Gen<double> Values = Gen.Select(
        Gen.Double[-1, 2],
        Gen.OneOf(1.0, -1.0),
        (decade, sign) => sign * Math.Pow(10, decade)
    );

    /// <summary>From 0.01 % to 10 %.</summary>
    private static readonly Gen<double> RelativeUncertainties = Gen.Double[-4, -1]
        .Select(decade => Math.Pow(10, decade));

    private static readonly Gen<Reading> Readings = Gen.Select(
        Values,
        RelativeUncertainties,
        (value, relative) => new Reading(value, Math.Abs(value) * relative)
    );

    private static readonly Gen<(Reading A, Reading B)> Pairs = Gen.Select(Readings, Readings);

    [Fact]
    public void A_value_less_itself_or_over_itself_has_no_uncertainty() => Law.HoldsFor(Pairs, pair =>
        {
            var x = pair.A.As("a") * pair.B.As("b");
            var same = pair.A.As("a") * pair.B.As("b");
            Assert.Equal(0, (x - same).U);
            Assert.Equal(0, (x + -same).U);
            Assert.Equal(0, (x / same).U, RoundingError);
        });

    [Fact]
    public void Independent_uncertainties_add_in_quadrature_in_sums_and_differences() =>
        Law.HoldsFor(Pairs, pair =>
        {
            double expected = double.Hypot(pair.A.U, pair.B.U);
            Check.Near(expected, (pair.A.As("a") + pair.B.As("b")).U, RoundingError);
            Check.Near(expected, (pair.A.As("a") - pair.B.As("b")).U, RoundingError);
        });

    [Fact]
    public void Relative_uncertainties_add_in_quadrature_in_products_and_quotients() =>
        Law.HoldsFor(Pairs, pair =>
        {
            var (a, b) = pair;
            double relative = double.Hypot(a.U / a.Value, b.U / b.Value);
            Check.Near(relative * Math.Abs(a.Value * b.Value), (a.As("a") * b.As("b")).U, RoundingError);
            Check.Near(relative * Math.Abs(a.Value / b.Value), (a.As("a") / b.As("b")).U, RoundingError);
        });

    [Fact]
    public void Two_values_covary_only_through_the_input_that_they_share() =>
        Law.HoldsFor(Gen.Select(Pairs, Readings), drawn =>
        {
            var ((a, b), common) = drawn;
            var product = a.As("a") * common.As("k");
            var difference = b.As("b") - common.As("k");
            double expected = -a.Value * common.U * common.U;
            Check.Near(expected, Uncertain.Covariance(product, difference), RoundingError);
            Check.Near(expected, Uncertain.Covariance(difference, product), RoundingError);
        });

    [Fact]
    public void A_covariance_never_exceeds_the_product_of_the_uncertainties() =>
        Law.HoldsFor(Gen.Select(Pairs, Values), drawn =>
        {
            var ((a, b), factor) = drawn;
            var x = a.As("a") * b.As("b");
            var y = a.As("a") + (factor * b.As("b"));
            Assert.InRange(Math.Abs(Uncertain.Covariance(x, y)), 0, x.U * y.U * (1 + RoundingError));

            // The bound is reached by a multiple.
            var multiple = factor * x;
            Check.Near(x.U * multiple.U, Math.Abs(Uncertain.Covariance(x, multiple)), RoundingError);
        });

    [Fact]
    public void A_mean_of_n_readings_divides_their_own_error_by_root_n_and_keeps_the_common_one() =>
        Law.HoldsFor(Gen.Select(Pairs, Gen.Int[1, 30]), drawn =>
        {
            var ((own, common), n) = drawn;
            var readings = Enumerable.Range(0, n).Select(i => own.As($"reading {i}") + common.As("offset"));
            double expected = double.Hypot(own.U / Math.Sqrt(n), common.U);
            Check.Near(expected, Uncertain.Mean([.. readings]).U, RoundingError);
        });

    [Fact]
    public void Apply_finds_the_analytic_derivatives_with_their_signs() => Law.HoldsFor(Pairs, pair =>
        {
            const double DifferenceError = 1e-5;
            var (a, b) = pair;
            var result = Uncertain.Apply(x => Math.Pow(x[0], 3) * Math.Atan(x[1]), a.As("a"), b.As("b"));
            double byA = 3 * a.Value * a.Value * Math.Atan(b.Value);
            double byB = Math.Pow(a.Value, 3) / (1 + (b.Value * b.Value));
            Check.Near(Math.Pow(a.Value, 3) * Math.Atan(b.Value), result.Value, RoundingError);
            Check.Near(byA * a.U, result.Components[Input("a")], DifferenceError);
            Check.Near(byB * b.U, result.Components[Input("b")], DifferenceError);
        });

    private static UncertainInput Input(string id) => new(id, id);

    private sealed record Reading(double Value, double U)
    {
        public Uncertain As(string id) => Uncertain.Of(Value, U, Input(id));
    }
}
