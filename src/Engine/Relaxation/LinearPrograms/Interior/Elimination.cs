using System.Numerics;
using System.Numerics.Tensors;

namespace ExAnte.Engine.Relaxation.LinearPrograms.Interior;

/// <summary>An order in which to eliminate variables that keeps a factor sparse: those with the fewest neighbours go first.</summary>
/// <remarks>Two variables are neighbours if they share a row, or a neighbour that was eliminated.</remarks>
internal sealed class Elimination(int variables)
{
    // A variable that neighbours more than this share of the others is cheaper to leave to the dense factor.
    private const double DenseShare = 0.12;
    private const int Unknown = -1;

    private readonly ulong[][] _neighbours = [.. Enumerable.Range(0, variables).Select(_ => new ulong[(variables + 63) / 64])];

    /// <summary>All variables in order, and the neighbours that each of the first ones has when it goes. The others are dense.</summary>
    public (int[] Order, List<int[]> Neighbours) Of(IEnumerable<Row> rows)
    {
        Connect(rows);
        int[] degrees = [.. Enumerable.Repeat(Unknown, variables)];
        List<int> order = [];
        List<int> left = [.. Enumerable.Range(0, variables)];
        List<int[]> columns = [];
        for (int limit = 2; limit <= DenseShare * left.Count; limit += 1 + (limit / 4))
        {
            List<int> kept = [];
            foreach (int variable in left)
            {
                if (degrees[variable] == Unknown)
                    degrees[variable] = (int)TensorPrimitives.PopCount<ulong>(_neighbours[variable]) - 1;
                if (degrees[variable] > limit)
                {
                    kept.Add(variable);
                    continue;
                }

                order.Add(variable);
                columns.Add(Eliminate(variable, degrees));
            }

            left = kept;
        }

        return ([.. order, .. left], columns);
    }

    private static ulong Bit(int variable) => 1UL << (variable % 64);

    /// <summary>Each variable counts as a neighbour of itself.</summary>
    private void Connect(IEnumerable<Row> rows)
    {
        for (int variable = 0; variable < variables; variable++)
        {
            Array.Clear(_neighbours[variable]);
            _neighbours[variable][variable / 64] = Bit(variable);
        }

        foreach (Row row in rows)
        {
            foreach (int one in row.Variables)
            {
                foreach (int other in row.Variables)
                    _neighbours[one][other / 64] |= Bit(other);
            }
        }
    }

    private int[] Eliminate(int variable, int[] degrees)
    {
        ulong[] own = _neighbours[variable];
        own[variable / 64] &= ~Bit(variable);
        int[] neighbours = new int[degrees[variable]];
        List<int> words = [];
        for (int word = 0, found = 0; found < neighbours.Length; word++)
        {
            if (own[word] != 0)
                words.Add(word);
            for (ulong bits = own[word]; bits != 0; bits &= bits - 1)
                neighbours[found++] = (64 * word) + BitOperations.TrailingZeroCount(bits);
        }

        foreach (int neighbour in neighbours)
        {
            ulong[] theirs = _neighbours[neighbour];
            foreach (int word in words)
                theirs[word] |= own[word];
            theirs[variable / 64] &= ~Bit(variable);
            degrees[neighbour] = Unknown;
        }

        return neighbours;
    }
}
