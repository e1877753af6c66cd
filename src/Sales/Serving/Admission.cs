using System.Security.Cryptography;
using ExAnte.Engine.Common;
using ExAnte.Engine.Composers;
using ExAnte.Engine.Markets;
using ExAnte.Files.Input;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Fingerprints;
using ExAnte.Sales.Ledgers.Records;

namespace ExAnte.Sales.Serving;

/// <summary>Lets a plan onto a ledger: it begins the sale, is the one in force already, takes over from that one, or is refused.</summary>
internal sealed class Admission
{
    private const int SecretBytes = 32;

    private readonly Ledger _ledger;
    private readonly Plan _plan;
    private readonly Sale? _sale;
    private readonly SaleOpening _opening;
    private readonly List<string> _warnings = [];
    private readonly long _planNumber;
    private string? _mismatch;

    /// <summary>The sale follows the ledger already, and is null for a plan that settles a table as a whole.</summary>
    public Admission(Ledger ledger, Plan plan, Sale? sale, SaleOpening opening)
    {
        (_ledger, _plan, _sale, _opening) = (ledger, plan, sale, opening);
        _planNumber = ledger.Transact(() =>
        {
            if (Decide() is { } record)
            {
                ledger.Record(record);
                Recorded = record;
            }

            return State.PlanNumber;
        });
        InForce = State.Plan!;
    }

    /// <summary>The ledger's plan once this one was admitted.</summary>
    public PlanRecord InForce { get; }

    /// <summary>What this process added to the ledger, if anything.</summary>
    public PlanRecord? Recorded { get; private set; }

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Why this process can sell no more, or null.</summary>
    public string? WhyClosed
    {
        get
        {
            if (State.PlanNumber <= _planNumber)
                return _mismatch;
            return State.Plan!.Reason == PlanRecord.Amended
                ? $"the sale in {_ledger.Name} was amended elsewhere, where {State.Plan.Change}. Start again with the amended market."
                : $"another version of exante has planned the sale in {_ledger.Name} anew. Start again with that version.";
        }
    }

    private SaleState State => _ledger.State;

    private bool HasBegun => State.Bids + State.Orders > 0;

    public void RequireOpen()
    {
        if (WhyClosed is { } why)
            throw new RefusedRequestException(RefusalReason.Closed, why);
    }

    private static string KindOf(Season? season) =>
        season is null ? "no season"
        : season.HasPeriods ? "a season of periods"
        : season.Start is null ? "a season with a length"
        : "a season with dates";

    private PlanRecord? Decide()
    {
        if (State.Plan is not { } last)
            return NewRecord(PlanRecord.Began, _opening.SeedOfNewSale(), change: null);
        FactCheck check = new(last.Facts, _opening.Facts);
        var input = check.ChangedInput();
        if (input is var (change, cure) && !_opening.Amend)
        {
            throw new InputException(
                $"{_ledger.Name}: {change}. {cure} to go on as before, add --amend to plan the rest of the sale anew, "
                    + "or name a new ledger for a new sale."
            );
        }

        if (_opening.Seed is { } seed && seed != last.Seed)
        {
            throw new InputException(
                $"{_ledger.Name}: the sale began with another seed. Leave out --seed to go on with it, or name a new ledger for a new sale."
            );
        }

        string? drift = check.PlanDrift(_plan.Options.Tolerance);
        if (input is not null || (drift is not null && check.IsSameProgram && _opening.Amend))
            return Amend(last, input?.Change ?? drift!, isSamePlan: drift is null);
        if (last.Items is null || (drift is not null && !check.IsSameProgram))
            return Update(last, drift);

        if (drift is not null)
        {
            _mismatch =
                $"the same inputs no longer give the plan that is recorded in {_ledger.Name}: {drift}. "
                + "Recorded bids are still answered. Add --amend to go on under the new plan.";
            _warnings.Add($"No more can be sold, as {_mismatch}");
        }
        else if (check.Updates().FirstOrDefault() is { } update)
        {
            _warnings.Add($"{_ledger.Name}: {update}. The plan's figures are unchanged, so the sale goes on.");
        }

        return null;
    }

    private PlanRecord? Update(PlanRecord last, string? drift)
    {
        if (last.IsBatch && HasBegun)
            return null;
        RequireSupply();
        if (drift is not null && _sale is { PostRoundsLater: true } && HasBegun)
        {
            _warnings.Add(
                $"{_ledger.Name}: this version of exante plans the sale differently ({drift}), so the chances that the remaining buyers "
                    + "pay for may be inexact. For exact ones, begin a new ledger with the stock and the buyers that are left."
            );
        }

        return NewRecord(PlanRecord.Updated, last.Seed, drift);
    }

    private PlanRecord Amend(PlanRecord last, string change, bool isSamePlan)
    {
        RequireSupply();
        if (!HasBegun)
            return NewRecord(PlanRecord.Amended, last.Seed, change);

        const string anew = "Begin a new ledger with the stock and the buyers that are left.";
        string refusal = $"{_ledger.Name} cannot be amended, as";
        if (last.IsBatch || _sale is null)
        {
            string composer = last.IsBatch ? last.Composer : _plan.Composer.Name;
            throw new InputException($"{refusal} it holds sales, and the {composer} composer settles a whole sale at once. {anew}");
        }

        var (then, now) = (KindOf(last.Season), KindOf(_plan.Market.Season));
        if (then != now)
            throw new InputException($"{refusal} its sale has {then}, and the market has {now}. {anew}");
        bool isSameSupply = last.Items?.Select(item => item.Supply).SequenceEqual(_plan.Market.Supplies) ?? true;
        if (_sale.PostRoundsLater && !(isSamePlan && isSameSupply))
        {
            throw new RefusalException(
                FailureKind.Assumption,
                $"{refusal} the {_plan.Composer.Name} composer charges buyers for chances that are true only if one plan "
                    + $"runs the whole sale. {anew}"
            );
        }

        return NewRecord(PlanRecord.Amended, last.Seed, change);
    }

    private void RequireSupply()
    {
        Dictionary<string, int> supplies = _plan.Market.Items.ToDictionary(item => item.Name, item => item.Supply);
        foreach (var (item, account) in State.Accounts)
        {
            int gone = account.Sold + account.Held;
            if (gone <= supplies.GetValueOrDefault(item))
                continue;
            string stated = supplies.TryGetValue(item, out int supply) ? $"a supply of {Figures.Count(supply)}" : "no such item";
            throw new InputException(
                $"{_ledger.Name}: {Figures.Count(gone, "unit")} of {Phrases.Quote(item)} {(gone == 1 ? "is" : "are")} "
                    + $"{(account.Held > 0 ? "sold or held" : "sold")} already, but the market has {stated}. "
                    + $"A supply includes what is sold: make it at least {Figures.Count(gone)}, or cancel sales first."
            );
        }
    }

    private (double Position, double? Guarantee) StartOfPlan(string reason)
    {
        // Nobody reads it without a store, and a statistical guarantee takes time.
        if (!_ledger.IsStored)
            return (0, null);
        bool isFresh = reason == PlanRecord.Began || (!HasBegun && _plan.Market.Season?.Start is null);
        return isFresh || _sale is null ? (0, _plan.Guarantee) : _sale.Rest();
    }

    private PlanRecord NewRecord(string reason, ulong seed, string? change)
    {
        var (position, guarantee) = StartOfPlan(reason);
        return new PlanRecord(reason, seed, _plan.Composer.Name, _opening.Facts)
        {
            Secret = State.Plan?.Secret ?? RandomNumberGenerator.GetBytes(SecretBytes),
            Items = [.. _plan.Market.Items.Select(item => new PlannedItem(item.Name, item.Supply, item.Cost, item.Salvage))],
            Season = _plan.Market.Season,
            Resells = _plan is SequentialPlan { OffersFollowStock: true },
            IsBatch = _sale is null,
            Rule = _plan is SealedPlan auction && _ledger.IsStored ? Fingerprint.RuleOf(auction) : null,
            Guarantee = guarantee,
            Position = position,
            Change = change,
        };
    }
}
