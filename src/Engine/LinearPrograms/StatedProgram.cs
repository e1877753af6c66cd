using ExAnte.Engine.Buyers;

namespace ExAnte.Engine.LinearPrograms;

/// <summary>Receives a model's linear program and refuses what the contract forbids.</summary>
internal abstract class StatedProgram(Member member) : IProgramBuilder
{
    public Member Member => member;

    public List<(int Item, int Variable, double Probability)> Sales { get; } = [];

    protected ILinearBuyer Buyer => (ILinearBuyer)member.Buyer;

    protected List<double> Uppers { get; } = [];

    protected List<double> Objective { get; } = [];

    /// <summary>Once stated, a program only gains rows.</summary>
    protected bool IsStated { get; private set; }

    public int AddVariable(double upper, double objective)
    {
        member.Require(!IsStated, "it added a variable outside StateProgram");
        member.Require(upper >= 0 && double.IsFinite(upper) && double.IsFinite(objective), "a variable needs a finite objective and a finite upper limit of at least 0");
        Uppers.Add(upper);
        Objective.Add(objective);
        OnVariable(upper, objective);
        return Uppers.Count - 1;
    }

    public void AddRow(ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, double atMost)
    {
        member.Require(variables.Length == coefficients.Length, "a row needs one coefficient for each variable");
        member.Require(atMost >= 0 && double.IsFinite(atMost), "a row needs a finite limit of at least 0");
        for (int at = 0; at < variables.Length; at++)
            member.Require((uint)variables[at] < Uppers.Count && double.IsFinite(coefficients[at]), "a row needs known variables and finite coefficients");
        OnRow(variables, coefficients, atMost);
    }

    public void AddSale(int item, int variable, double probability)
    {
        member.Require(!IsStated, "it added a sale outside StateProgram");
        member.Require((uint)item < member.Items.Length && (uint)variable < Uppers.Count, "a sale needs a known item and variable");
        member.Require(probability is >= 0 and <= 1, "a sale needs a probability from 0 to 1");
        Sales.Add((item, variable, probability));
        int most = Math.Min(member.Demand(item), member.Buyer.Items[item].Supply);
        if (Uppers[variable] > most)
            OnRow([variable], [1], most);
    }

    protected void State() => IsStated = member.Ask(() =>
    {
        Buyer.StateProgram(this);
        return true;
    });

    protected abstract void OnVariable(double upper, double objective);

    protected abstract void OnRow(ReadOnlySpan<int> variables, ReadOnlySpan<double> coefficients, double atMost);
}
