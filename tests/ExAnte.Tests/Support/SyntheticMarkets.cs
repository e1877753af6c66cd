namespace ExAnte.Tests.Support;

/// <summary>Writes seeded random priors and markets, point masses and two humps included.</summary>
internal sealed class SyntheticMarkets(ulong seed)
{
    private readonly RandomSource _random = new(seed);

    public string Prior() =>
        _random.NextIndex(11) switch
        {
            0 => $"{Money()}",
            1 => $"{{uniform: {{min: {Money() - 1}, max: {10 + Money()}}}}}",
            2 => $"{{exponential: {{mean: {Money()}}}}}",
            3 => $"{{normal: {{mean: {Money()}, sd: {Money() / 2}}}}}",
            4 => $"{{lognormal: {{mu: 1, sigma: {Money() / 10}}}}}",
            5 => $"{{pareto: {{scale: {Money() / 2}, shape: {3 + Money()}}}}}",
            6 => $"{{gamma: {{shape: {Money() / 2}, scale: 2}}}}",
            7 => $"{{weibull: {{shape: {0.5 + (Money() / 4)}, scale: 4}}}}",
            8 => $"{{beta: {{alpha: {Money() / 2}, beta: {Money() / 2}, scale: 10}}}}",
            9 => $"{{mixture: [{{weight: 0.8, uniform: {{min: 1, max: 3}}}}, {{weight: 0.2, discrete: {{values: [{Money()}, 14]}}}}]}}",
            _ => $"{{discrete: {{values: [{Money()}, {Money()}, {Money()}], probabilities: [0.5, 0.3, 0.2]}}}}",
        };

    /// <summary>One buyer entry of a posted-price model, over the items i0, i1 and so on.</summary>
    public string Entry(string name, string model, int items, int count)
    {
        IEnumerable<int> wanted = model == "budget-single-item" ? [_random.NextIndex(items)] : Enumerable.Range(0, items);
        string budget = model != "unit-demand" && _random.Chance(0.7) ? $"budget: {Money()}, " : "";
        return $"{{name: {name}, count: {count}, model: {model}, {budget}values: {{{string.Join(", ", wanted.Select(item => $"i{item}: {Prior()}"))}}}}}";
    }

    /// <summary>A small market that mixes the posted-price models.</summary>
    public string Market()
    {
        string[] models = ["budget-single-item", "unit-demand", "additive-budget"];
        int items = 1 + _random.NextIndex(3);
        IEnumerable<string> entries = Enumerable
            .Range(0, 2 + _random.NextIndex(3))
            .Select(at => Entry($"b{at}", models[_random.NextIndex(3)], items, 1 + _random.NextIndex(5)));
        return $"items: {{{string.Join(", ", Enumerable.Range(0, items).Select(item => $"i{item}: {1 + _random.NextIndex(4)}"))}}}\nbuyers: [{string.Join(", ", entries)}]";
    }

    private double Money() => 1 + _random.NextIndex(9);
}
