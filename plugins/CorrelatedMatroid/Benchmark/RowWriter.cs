using System.Runtime.InteropServices;

namespace ExAnte.Plugins.CorrelatedMatroid.Benchmark;

/// <summary>Collects the terms of one row after another.</summary>
internal sealed class RowWriter(IProgramBuilder program)
{
    private readonly List<int> _variables = [];
    private readonly List<double> _coefficients = [];

    public void Add(int variable, double coefficient)
    {
        if (coefficient == 0)
            return;
        _variables.Add(variable);
        _coefficients.Add(coefficient);
    }

    /// <summary>Ends the row.</summary>
    public void AtMost(double limit)
    {
        program.AddRow(CollectionsMarshal.AsSpan(_variables), CollectionsMarshal.AsSpan(_coefficients), limit);
        _variables.Clear();
        _coefficients.Clear();
    }
}
