using ExAnte.Engine.Composers.SealedBid.Affine;

namespace ExAnte.Engine.Composers.SealedBid.Tuning;

/// <summary>Estimates what terms earn, on <see cref="Lanes"/> drawn sales at once. An instance belongs to one thread.</summary>
internal interface IProfitProbe
{
    /// <summary>The single-precision numbers in 256 bits. It is fixed, so that the draws do not depend on the processor.</summary>
    const int Lanes = 8;

    /// <summary>Draws new sales. Successive turns cover the groups evenly.</summary>
    void Draw(RandomSource random, int turn);

    /// <summary>Writes an estimate for each lane's terms on that lane's sale, up to a constant and a factor that all terms share.</summary>
    void Measure(AffineTerms[] terms, Span<double> profits);
}
