using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Priors.Distributions;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;

namespace ExAnte.Files.Markets.Priors;

/// <summary>The named families of priors. One with no spread becomes a plain number.</summary>
internal static class Families
{
    private static readonly NumberForm Positive = new(
        $"a number above 0, within the limits of {Phrases.Figure(Limits.LeastShape)} and {Phrases.Figure(Limits.GreatestShape)}",
        Limits.LeastShape,
        Limits.GreatestShape
    );

    private static readonly Field Shape = Field.Required("shape", Positive, "The shape, above 0.");
    private static readonly Field Scale = Field.Required("scale", NumberForm.Amount, "The scale, in money.");

    public static Field[] All { get; } =
    [
        Family(
            "uniform",
            "Every value in a range is equally likely.",
            Uniform,
            Field.Required("min", NumberForm.Money, "The lowest value."),
            Field.Required("max", NumberForm.Money, "The highest value.")
        ),
        Family(
            "exponential",
            "Values that thin out at a steady rate.",
            given => given[0] == 0 ? Constant(0) : new ExponentialDistribution(given[0]),
            Field.Required("mean", NumberForm.Amount, "The average value.")
        ),
        Family(
            "normal",
            "A bell curve. A negative draw counts as zero.",
            given => given[0] + given[1] == given[0] ? Constant(given[0]) : new NormalDistribution(given[0], given[1]),
            Field.Required("mean", NumberForm.Money, "The centre."),
            Field.Required("sd", NumberForm.Amount, "The standard deviation.")
        ),
        Family(
            "lognormal",
            "Values whose natural logarithm is normal.",
            Lognormal,
            Field.Required("mu", NumberForm.Money, "The mean of the value's natural logarithm."),
            Field.Required("sigma", NumberForm.Amount, "The standard deviation of that logarithm.")
        ),
        Family(
            "pareto",
            "A heavy tail above a least value.",
            Pareto,
            Field.Required("scale", NumberForm.Amount, "The least value."),
            Field.Required("shape", Positive, "The tail's exponent: at least 1, and above 1 for welfare.")
        ),
        Family(
            "gamma",
            "The gamma family, whose mean is shape times scale.",
            given => given[1] == 0 ? Constant(0) : given.WithinLimit(given[0] * given[1], new GammaDistribution(given[0], given[1])),
            Shape,
            Scale
        ),
        Family(
            "weibull",
            "The Weibull family.",
            given =>
                given[1] == 0
                    ? Constant(0)
                    : given.WithinLimit(given[1] * Math.Pow(1 / given[0], 1 / given[0]), new WeibullDistribution(given[0], given[1])),
            Shape,
            Scale
        ),
        Family(
            "beta",
            "The beta family, stretched from 0 to a scale.",
            given => given[2] == 0 ? Constant(0) : new BetaDistribution(given[0], given[1], given[2]),
            Field.Required("alpha", Positive, "The first shape, above 0."),
            Field.Required("beta", Positive, "The second shape, above 0."),
            new("scale", NumberForm.Amount, "The highest value. 1 by default.")
        ),
    ];

    public static Distribution Constant(double value) => new DiscreteDistribution([value]);

    private static Field Family(string name, string description, Func<Parameters, Distribution> make, params Field[] fields) =>
        new(name, new DerivedForm(new RecordForm(fields), (value, scope) =>
            {
                Value?[] parameters = Array.ConvertAll(fields, field => ((MappingValue)value).Find(field.Name));
                Objective objective = scope.Objective;
                return scope.Derive(value, row => make(new(value, parameters, row, objective)));
            }), description, Presence.Choice);

    private static Distribution Uniform(Parameters given) =>
        given[0] > given[1]
            ? throw given.Record.Refuse($"min ({Phrases.Figure(given[0])}) is above max ({Phrases.Figure(given[1])}). Swap them.")
        : given[0] == given[1] || given[1] <= 0 ? Constant(given[1])
        : new UniformDistribution(given[0], given[1]);

    private static Distribution Lognormal(Parameters given) =>
        given.WithinLimit(
            Math.Exp(given[0] + (given[1] * given[1])),
            given[1] == 0 || Math.Exp(given[0]) == 0 ? Constant(Math.Exp(given[0])) : new LognormalDistribution(given[0], given[1]),
            " Note that mu and sigma describe the value's natural logarithm, not the value."
        );

    private static Distribution Pareto(Parameters given) =>
        given[1] < 1
            ? throw given.Values[1]!.Refuse(
                "with a shape below 1, revenue is unbounded: a higher price always earns more. Use a shape of at least 1."
            )
        : given[1] == 1 && given.Objective == Objective.Welfare
            ? throw given.Values[1]!.Refuse("with a shape of 1, welfare is unbounded. Use a shape above 1.")
        : given[0] == 0 ? Constant(0)
        : new ParetoDistribution(given[0], given[1]);

    /// <summary>A family's numbers for one row, in the order of its fields. One that is left out is 1.</summary>
    private readonly record struct Parameters(Value Record, Value?[] Values, int Row, Objective Objective)
    {
        public double this[int index] => Values[index]?.Get<double>(Row) ?? 1;

        /// <summary>Takes the size of the prices that a seller would ask.</summary>
        public Distribution WithinLimit(double price, Distribution law, string advice = "") =>
            price <= Limits.Money
                ? law
                : throw Record.Refuse($"this prior's values pass the limit of {Phrases.Figure(Limits.Money)} on money.{advice}");
    }
}
