namespace ExAnte.Plugins.Common;

/// <summary>How the segments of several curves compete for one limited resource.</summary>
internal interface IFillRule
{
    /// <summary>How much of the resource a point uses.</summary>
    double Load(PricePoint point);

    /// <summary>What a segment of this slope gains for each unit of the resource. It rises with the slope.</summary>
    double Merit(int item, double slope);

    /// <summary>The slope that has this merit.</summary>
    double SlopeOf(int item, double merit);
}
