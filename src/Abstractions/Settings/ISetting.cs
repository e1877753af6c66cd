namespace ExAnte;

/// <summary>One place in the market file, with <c>$column</c> already replaced by the row's cell.</summary>
/// <remarks>
/// The host implements this; later versions may add members. Do not keep a setting after <see cref="IBuyerModel.Build"/> returns.
/// </remarks>
public interface ISetting
{
    /// <summary>The value of a required key.</summary>
    ISetting this[string key] { get; }

    /// <summary>The value of a key, or null where the user left it out.</summary>
    ISetting? Find(string key);

    /// <summary>Reads a number.</summary>
    double AsNumber();

    /// <summary>Reads a whole number of at least zero.</summary>
    int AsCount();

    /// <summary>Reads text.</summary>
    string AsText();

    /// <summary>Reads an item's name.</summary>
    Item AsItem();

    /// <summary>Reads a prior.</summary>
    IPrior AsPrior();

    /// <summary>Reads a list or table of types.</summary>
    TypeTable AsTypes();

    /// <summary>Reads a list's elements.</summary>
    IReadOnlyList<ISetting> AsList();

    /// <summary>Reads a mapping's keys and values, in the file's order.</summary>
    IReadOnlyList<(ISetting Key, ISetting Value)> AsMapping();

    /// <summary>Makes the exception to throw for a wrong setting. Say what to write instead; the host adds the place.</summary>
    Exception Refuse(string message);

    /// <summary>Tells the user something about this setting without stopping.</summary>
    void Warn(string message);
}
