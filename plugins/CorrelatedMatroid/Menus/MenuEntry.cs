namespace ExAnte.Plugins.CorrelatedMatroid.Menus;

/// <summary>A lottery and its price, which is paid whatever the lottery gives.</summary>
internal readonly record struct MenuEntry(Lottery Lottery, double Payment);
