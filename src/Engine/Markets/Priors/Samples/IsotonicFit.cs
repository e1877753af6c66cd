namespace ExAnte.Engine.Markets.Priors.Samples;

/// <summary>The most likely shares that never rise, found by pooling adjacent violators.</summary>
internal static class IsotonicFit
{
    public static double[] Falling(double[] successes, double[] trials)
    {
        Stack<Block> blocks = [];
        for (int at = 0; at < trials.Length; at++)
        {
            Block block = new(at, successes[at], trials[at]);
            while (blocks.TryPeek(out Block before) && before.Share < block.Share)
            {
                blocks.Pop();
                block = new(before.Start, before.Successes + block.Successes, before.Trials + block.Trials);
            }

            blocks.Push(block);
        }

        double[] shares = new double[trials.Length];
        int end = shares.Length;
        foreach (Block block in blocks)
        {
            shares.AsSpan(block.Start..end).Fill(block.Share);
            end = block.Start;
        }

        return shares;
    }

    private readonly record struct Block(int Start, double Successes, double Trials)
    {
        public double Share => Successes / Trials;
    }
}
