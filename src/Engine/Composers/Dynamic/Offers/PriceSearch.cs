namespace ExAnte.Engine.Composers.Dynamic.Offers;

/// <summary>Climbs from given prices to the most profitable ones nearby, judged by her proven sale chances. It serves one search.</summary>
internal sealed class PriceSearch(PricedBuyer buyer, double[] costs)
{
    private const int MostSweeps = 8,
        CoarseTries = 8,
        MostItemsMovedTogether = 4;

    // A price undercuts a tie by this share, and a move must gain more than that to be worth an odd price.
    private const double Undercut = 1e-9,
        LeastGain = 1e-7;

    private readonly PriceChoices[] _choices = buyer.Choices;
    private readonly double[] _chances = new double[costs.Length];
    private readonly double[] _trial = new double[costs.Length];
    private double[] _prices = [];
    private double _profit;

    public double Profit(ReadOnlySpan<double> prices) => buyer.Profit(prices, costs, _chances);

    /// <summary>Overwrites the prices with better ones, and gives their profit.</summary>
    public double Climb(double[] prices)
    {
        _prices = prices;
        _profit = Profit(prices);
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            double before = _profit;
            for (int item = 0; item < prices.Length; item++)
            {
                if (_choices[item].Highest <= costs[item] + _choices[item].Outlay)
                    continue;
                TryTies(item);
                TryRungs(item, isFirst: sweep == 0);
                TryTogether(item);
            }

            if (_profit == before)
                break;
        }

        return _profit;
    }

    private void TryRungs(int item, bool isFirst)
    {
        double[] rungs = _choices[item].Rungs;
        int stride = Math.Max(1, rungs.Length / CoarseTries);
        Try(item, double.PositiveInfinity);
        for (int rung = rungs.Length - 1; rung >= 0 && (isFirst || double.IsInfinity(_prices[item])); rung -= stride)
            Try(item, rungs[rung]);
        if (double.IsInfinity(_prices[item]))
            return;
        for (int reach = isFirst ? stride : 2; reach > 0; reach /= 2)
        {
            while (TryRung(item, reach) || TryRung(item, -reach)) { }
        }
    }

    private bool TryRung(int item, int offset)
    {
        double[] rungs = _choices[item].Rungs;
        int found = Array.BinarySearch(rungs, _prices[item]);
        int above = found >= 0 ? found : ~found;
        int rung = found < 0 && offset > 0 ? above + offset - 1 : above + offset;
        return rung >= 0 && rung < rungs.Length && Try(item, rungs[rung]);
    }

    /// <summary>With few values, profit jumps where she is torn between two items, or where her budget runs out.</summary>
    private void TryTies(int item)
    {
        PriceRule rule = _choices[item].Rule;
        foreach (double value in _choices[item].FewValues)
        {
            Try(item, rule.AtMost(value));
            for (int rival = 0; rival < _prices.Length; rival++)
            {
                foreach (double rivalValue in rival == item ? [] : _choices[rival].FewValues)
                {
                    if (rivalValue < _prices[rival])
                        continue;
                    double tie = value - (rivalValue - _prices[rival]);
                    Try(item, rule.AtMost(tie));
                    Try(item, rule.AtMost(tie - (Undercut * value)));
                    Try(item, rule.AtLeast(tie + (Undercut * value)));
                }
            }
        }

        for (int rival = 0; rival < _prices.Length && double.IsFinite(buyer.Kind.Budget); rival++)
        {
            double left = buyer.Kind.Budget - (rival == item ? 0 : _prices[rival]);
            if (left > 0)
                Try(item, rule.AtMost(left));
        }
    }

    /// <summary>Prices that are tied can only move as one: takes an item to each of her values, and any of its rivals by as much.</summary>
    private void TryTogether(int item)
    {
        int sets = _prices.Length <= MostItemsMovedTogether ? 1 << _prices.Length : 0;
        foreach (double value in _choices[item].FewValues)
        {
            for (int set = 1; set < sets; set++)
            {
                double shift = value - _prices[item];
                if ((set >> item & 1) == 0 || set == 1 << item || shift == 0 || double.IsInfinity(shift))
                    continue;
                for (int other = 0; other < _trial.Length; other++)
                {
                    bool moves = (set >> other & 1) == 1 && double.IsFinite(_prices[other]);
                    _trial[other] = moves ? _choices[other].Rule.AtMost(_prices[other] + shift) : _prices[other];
                }

                Accept();
            }
        }
    }

    private bool Try(int item, double price)
    {
        if (price == _prices[item])
            return false;
        _prices.CopyTo(_trial, 0);
        _trial[item] = price;
        return Accept();
    }

    private bool Accept()
    {
        for (int item = 0; item < _trial.Length; item++)
        {
            PriceChoices choices = _choices[item];
            if (double.IsFinite(_trial[item]) && (_trial[item] <= costs[item] + choices.Outlay || _trial[item] > choices.Highest))
                return false;
        }

        double profit = Profit(_trial);
        if (profit <= _profit * (1 + LeastGain))
            return false;
        _profit = profit;
        _trial.CopyTo(_prices, 0);
        return true;
    }
}
