namespace ExAnte.Engine.Composers.SealedBid.Affine;

/// <summary>
/// Gives each bidder at most one unit, so that the sum of scores is greatest. Bidders are added one by one along the cheapest chain of
/// moves between items. The nodes are the items, and then one for being outside, where losers and unsold units are.
/// </summary>
/// <param name="supplies">Of each item.</param>
/// <param name="starts">Where each bidder's bids begin, and then where they end.</param>
/// <param name="items">The item of each bid.</param>
/// <param name="scores">The score of each bid. One below zero is ignored.</param>
internal sealed class Matching(int[] supplies, int[] starts, int[] items, double[] scores)
{
    private readonly int _outside = supplies.Length;
    private readonly int _nodes = supplies.Length + 1;
    private readonly int[] _held = new int[starts.Length - 1];
    private readonly int[] _free = new int[supplies.Length];

    // For each pair of nodes: the holders of the first by the score that they lose in moving to the second, and the least such loss.
    private readonly PriorityQueue<int, double>?[] _movers = new PriorityQueue<int, double>?[(supplies.Length + 1) * (supplies.Length + 1)];
    private readonly double[] _losses = new double[(supplies.Length + 1) * (supplies.Length + 1)];

    // At these prices everyone holds what she likes best, so no move has a negative cost and Dijkstra's search applies.
    private readonly double[] _prices = new double[supplies.Length + 1];
    private readonly double[] _distances = new double[supplies.Length + 1];
    private readonly int[] _cameFrom = new int[supplies.Length + 1];
    private readonly bool[] _settled = new bool[supplies.Length + 1];

    /// <summary>The bid by which she holds a unit, or -1.</summary>
    public int HeldBid(int bidder) => _held[bidder];

    public int NodeOf(int bidder) => _held[bidder] < 0 ? _outside : items[_held[bidder]];

    public void Solve(ReadOnlySpan<int> order)
    {
        Array.Fill(_held, -1);
        supplies.CopyTo(_free, 0);
        Array.Fill(_losses, double.PositiveInfinity);
        Array.Clear(_prices);
        foreach (PriorityQueue<int, double>? movers in _movers)
            movers?.Clear();
        foreach (int bidder in order)
        {
            if (WantsAny(bidder))
                Shift(bidder, Search(bidder));
        }

        AddMovesFromOutside();
    }

    /// <summary>For each node, what one more unit of it would add to the total. It is what its holders cost the others.</summary>
    public void WriteGains(Span<double> gains)
    {
        FindDistances(_outside, towards: false, gains);
        for (int node = 0; node < _nodes; node++)
            gains[node] = Math.Max(0, -gains[node]);
    }

    /// <summary>For each item, what the others lose if they give up a unit of it and get one of this node.</summary>
    public double[] LossesOfSwapping(int node)
    {
        double[] losses = new double[_nodes];
        FindDistances(node, towards: true, losses);
        return losses;
    }

    private bool WantsAny(int bidder)
    {
        double most = -1;
        for (int bid = starts[bidder]; bid < starts[bidder + 1]; bid++)
            most = double.MaxNative(most, scores[bid] - _prices[items[bid]]);
        return most >= 0;
    }

    /// <summary>Finds where the cheapest chain from her ends, at a free unit or outside, and raises the prices on the way.</summary>
    private int Search(int bidder)
    {
        Span<double> distances = _distances;
        distances.Fill(double.PositiveInfinity);
        distances[_outside] = 0;
        Array.Fill(_cameFrom, -1);
        Array.Clear(_settled);
        for (int bid = starts[bidder]; bid < starts[bidder + 1]; bid++)
            distances[items[bid]] = _prices[items[bid]] - scores[bid];
        int node = Nearest();
        for (; node != _outside && _free[node] == 0; node = Nearest())
        {
            _settled[node] = true;
            double reached = distances[node] - _prices[node];
            ReadOnlySpan<double> losses = _losses.AsSpan(node * _nodes, _nodes);
            for (int next = 0; next < losses.Length; next++)
            {
                double distance = reached + losses[next] + _prices[next];
                if (distance < distances[next] && !_settled[next])
                    (distances[next], _cameFrom[next]) = (distance, node);
            }
        }

        for (int item = 0; item < _outside; item++)
            _prices[item] += _settled[item] ? distances[node] - distances[item] : 0;
        return node;
    }

    /// <summary>An item comes before the outside at a tie, so that a bid equal to the reserve buys a free unit.</summary>
    private int Nearest()
    {
        int nearest = _outside;
        for (int item = _outside - 1; item >= 0; item--)
        {
            if (_distances[item] <= _distances[nearest] && !_settled[item])
                nearest = item;
        }

        return nearest;
    }

    private void Shift(int newcomer, int end)
    {
        if (end != _outside)
            _free[end]--;
        int to = end;
        for (int from = _cameFrom[to]; from >= 0; from = _cameFrom[to])
        {
            int mover = _movers[(from * _nodes) + to]!.Peek();
            Leave(mover, from);
            Enter(mover, to);
            to = from;
        }

        Enter(newcomer, to);
    }

    private void Enter(int bidder, int node)
    {
        if (node == _outside)
            return;
        int held = _held[bidder] = Array.IndexOf(items, node, starts[bidder]);
        Offer(bidder, (node * _nodes) + _outside, scores[held]);
        for (int bid = starts[bidder]; bid < starts[bidder + 1]; bid++)
        {
            if (bid != held && scores[bid] >= 0)
                Offer(bidder, (node * _nodes) + items[bid], scores[held] - scores[bid]);
        }
    }

    private void Offer(int bidder, int move, double loss)
    {
        (_movers[move] ??= new()).Enqueue(bidder, loss);
        _losses[move] = double.MinNative(_losses[move], loss);
    }

    private void Leave(int bidder, int node)
    {
        _held[bidder] = -1;
        Refresh(node, _outside);
        for (int bid = starts[bidder]; bid < starts[bidder + 1]; bid++)
            Refresh(node, items[bid]);
    }

    /// <summary>Those who have left stay in a heap until they come to its top.</summary>
    private void Refresh(int from, int to)
    {
        if (_movers[(from * _nodes) + to] is not { } movers)
            return;
        while (movers.Count > 0 && NodeOf(movers.Peek()) != from)
            movers.Dequeue();
        _losses[(from * _nodes) + to] = movers.TryPeek(out _, out double loss) ? loss : double.PositiveInfinity;
    }

    /// <summary>A unit can be left unsold or go to a loser, and a free one can be taken at no loss.</summary>
    private void AddMovesFromOutside()
    {
        Span<double> fromOutside = _losses.AsSpan(_outside * _nodes, _nodes);
        fromOutside.Clear();
        for (int bidder = 0; bidder < _held.Length; bidder++)
        {
            for (int bid = starts[bidder]; _held[bidder] < 0 && bid < starts[bidder + 1]; bid++)
                fromOutside[items[bid]] = double.MinNative(fromOutside[items[bid]], -scores[bid]);
        }

        for (int item = 0; item < _outside; item++)
        {
            if (_free[item] > 0)
                _losses[(item * _nodes) + _outside] = 0;
        }
    }

    /// <summary>Bellman and Ford's method. The limit on passes stops it where rounding makes a cycle of ties negative.</summary>
    private void FindDistances(int end, bool towards, Span<double> distances)
    {
        distances.Fill(double.PositiveInfinity);
        distances[end] = 0;
        var (knownStride, nextStride) = towards ? (1, _nodes) : (_nodes, 1);
        bool changed = true;
        for (int pass = 0; changed && pass < _nodes; pass++)
        {
            changed = false;
            for (int known = _outside; known >= 0; known--)
            {
                for (int next = 0; next < _nodes; next++)
                {
                    double distance = distances[known] + _losses[(known * knownStride) + (next * nextStride)];
                    if (distance < distances[next] && next != end)
                        (distances[next], changed) = (distance, true);
                }
            }
        }
    }
}
