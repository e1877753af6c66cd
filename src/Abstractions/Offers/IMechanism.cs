namespace ExAnte;

/// <summary>A way of selling to one buyer: a distribution over offers.</summary>
public interface IMechanism
{
    /// <summary>Draws an offer without seeing the bid. Build offers beforehand, so that this allocates nothing.</summary>
    IOffer DrawOffer(RandomSource random);

    /// <summary>The prices or menu, as a plan shows them.</summary>
    Terms Describe();
}
