using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;

namespace ExAnte.Files.Markets.Sources;

/// <summary>The keys that priors from data and tables of types share.</summary>
internal static class SampleKeys
{
    public static TextForm Column { get; } = new("a column's header, or its number from 1");

    public static Field File { get; } = Field.Required("file", new TextForm("a file's path"), "The table, relative to the market file.");

    public static Field Weight { get; } = new("weight", Column, "A column that says how many times each row counts.");

    public static Field Where { get; } =
        new(
            "where",
            new MappingForm(
                Column,
                new ListForm(new TextForm("the text that the cell must hold") { MayBeEmpty = true }) { MayBeBare = true }
            )
            {
                MayBeEmpty = true,
            },
            "Keeps the rows whose cell in each of these columns is the given text, or one of a list."
        );

    /// <summary>The form of something that is made from a sample, once for all the settings that read the same.</summary>
    public static DerivedForm Sampled<T>(RecordForm keys, Func<MappingValue, int, Scope, T> read)
        where T : class =>
        new(keys, (value, scope) =>
        {
            scope.Priors.Samples.Uses++;
            return scope.DeriveNow(value, row => scope.Shelf.Remember(value, row, () => read((MappingValue)value, row, scope)));
        });
}
