namespace ExAnte.Plugins.CorrelatedMatroid.Matroids;

/// <summary>Reads the <c>matroid</c> key.</summary>
internal static class MatroidSettings
{
    private static readonly Shape Groups = Shape.ListOf(
        Shape.Record(
            new Key("items", Shape.ListOf(Shape.Item), "The items in the group.", required: true),
            new Key("limit", Shape.Count, "The most units that she takes from the group.", required: true)
        )
    );

    public static Shape Shape { get; } =
        Shape.OneOf(
            new Key(
                "uniform",
                Shape.Record(new Key("rank", Shape.Count, "The most units that she takes in all.", required: true)),
                "One limit on all items."
            ),
            new Key("partition", Groups, "Limits on groups that share no item."),
            new Key("laminar", Groups, "Limits on groups, any two of which are nested or share no item."),
            new Key("graphic", Shape.PerItem(Shape.ListOf(Shape.Text)), "Each item joins two nodes, and she takes no cycle."),
            new Key("transversal", Shape.PerName(Shape.ListOf(Shape.Item)), "Each slot holds one unit of one of its items.")
        );

    public static Matroid Read(ISetting? matroid, ValuedItems items)
    {
        if (matroid is null)
            return new LaminarMatroid(items.Count);
        if (matroid.Find("uniform") is { } uniform)
            return new LaminarMatroid(items.Count, new RankLimit([.. Enumerable.Range(0, items.Count)], uniform["rank"].AsCount()));
        if (matroid.Find("partition") is { } partition)
            return ReadGroups(partition, items, mayNest: false);
        if (matroid.Find("laminar") is { } laminar)
            return ReadGroups(laminar, items, mayNest: true);
        return matroid.Find("graphic") is { } graphic ? ReadGraph(graphic, items) : ReadSlots(matroid["transversal"], items);
    }

    private static LaminarMatroid ReadGroups(ISetting setting, ValuedItems items, bool mayNest)
    {
        IReadOnlyList<ISetting> groups = setting.AsList();
        Item[][] members = [.. groups.Select(group => Distinct(group["items"]))];

        // Taken from the largest down, a group of a laminar family lies within one smallest earlier group, or touches none.
        Dictionary<Item, int> smallest = [];
        foreach (int group in Enumerable.Range(0, groups.Count).OrderByDescending(group => members[group].Length))
        {
            int[] around = [.. members[group].Select(item => smallest.GetValueOrDefault(item, -1)).Distinct()];
            foreach (int other in around.Where(other => other >= 0))
            {
                bool nested = around.Length == 1 || !members[group].Except(members[other]).Any();
                if (!(nested && mayNest))
                    throw groups[Math.Max(group, other)]
                        .Refuse(Clash(members, Math.Min(group, other), Math.Max(group, other), nested, mayNest));
            }

            foreach (Item item in members[group])
                smallest[item] = group;
        }

        return new LaminarMatroid(
            items.Count,
            [.. groups.Select(group => new RankLimit(items.Numbers(group["items"]), group["limit"].AsCount()))]
        );
    }

    private static string Clash(Item[][] members, int first, int second, bool nested, bool mayNest)
    {
        string clash =
            $"Group {first + 1} [{Names(members[first])}] and group {second + 1} [{Names(members[second])}] "
            + $"share {Names(members[first].Intersect(members[second]))}";
        return mayNest
            ? $"{clash}, but neither contains the other, so the family is not laminar. Nest one in the other, or keep them apart."
            : $"{clash}, but the groups of a partition may not overlap. Put each item in one group"
                + (nested ? ", or write 'laminar' for nested groups." : ".");
    }

    private static GraphicMatroid ReadGraph(ISetting setting, ValuedItems items)
    {
        Dictionary<string, int> nodes = [];
        int[][] ends = [.. Enumerable.Repeat<int[]>([], items.Count)];
        foreach (var (name, edge) in setting.AsMapping())
        {
            string[] pair = [.. edge.AsList().Select(node => node.AsText())];
            if (pair.Length != 2)
                throw edge.Refuse(
                    $"An edge joins exactly two nodes, but '{name.AsItem().Name}' lists {pair.Length}. Write it as [from, to]."
                );
            if (pair[0] == pair[1])
                edge.Warn($"'{name.AsItem().Name}' joins '{pair[0]}' to itself, which is a cycle, so this buyer never receives it.");
            if (items.Number(name) is int item)
                ends[item] = Array.ConvertAll(pair, node => nodes.TryAdd(node, nodes.Count) ? nodes.Count - 1 : nodes[node]);
        }

        RequireAll(setting, items, ends, "The graphic matroid has no edge for", "Give every item that her types value its two nodes.");
        return new GraphicMatroid(ends, nodes.Count);
    }

    private static TransversalMatroid ReadSlots(ISetting setting, ValuedItems items)
    {
        List<int>[] accepting = [.. Enumerable.Range(0, items.Count).Select(_ => new List<int>())];
        var slots = setting.AsMapping();
        foreach (var (slot, (_, accepted)) in slots.Index())
        {
            Distinct(accepted);
            foreach (int item in items.Numbers(accepted))
                accepting[item].Add(slot);
        }

        int[][] slotsOf = Array.ConvertAll(accepting, list => list.ToArray());
        RequireAll(
            setting,
            items,
            slotsOf,
            "The transversal matroid has no slot for",
            "List every item that her types value under at least one slot."
        );
        return new TransversalMatroid(slotsOf, slots.Count);
    }

    private static void RequireAll(ISetting setting, ValuedItems items, int[][] places, string fault, string cure)
    {
        Item[] missing = [.. items.All.Where((_, item) => places[item].Length == 0)];
        if (missing.Length > 0)
            throw setting.Refuse($"{fault} {Names(missing)}. {cure}");
    }

    private static Item[] Distinct(ISetting list)
    {
        HashSet<Item> seen = [];
        return
        [
            .. list.AsList()
                .Select(name =>
                    seen.Add(name.AsItem())
                        ? name.AsItem()
                        : throw name.Refuse($"'{name.AsItem().Name}' is in this list twice. List it once; 'demand' allows several units.")
                ),
        ];
    }

    private static string Names(IEnumerable<Item> items)
    {
        const int MostShown = 12;
        Item[] all = [.. items];
        return string.Join(", ", all.Take(MostShown).Select(item => item.Name))
            + (all.Length > MostShown ? $" and {all.Length - MostShown} more" : "");
    }
}
