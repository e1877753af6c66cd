namespace ExAnte.Engine.Composers.Rationing.Magicians;

/// <summary>Open the box with fewer broken wands than the threshold, and with this chance at exactly so many.</summary>
internal readonly record struct OpeningRule(int Threshold, double Chance);
