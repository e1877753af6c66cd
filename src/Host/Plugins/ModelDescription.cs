namespace ExAnte.Host.Plugins;

/// <summary>Checks what models say about themselves, so that the rest of the host can rely on it.</summary>
internal static class ModelDescription
{
    private static readonly string[] EntryKeys = ["name", "count", "each", "model"];

    public static void Check(IBuyerModel[] models)
    {
        HashSet<string> names = new(StringComparer.OrdinalIgnoreCase);
        foreach (IBuyerModel model in models)
        {
            string name = Read(model, nameof(model.Name), () => model.Name);
            if (name.Length == 0 || name != name.Trim() || name.Any(char.IsControl))
                throw Fault(model, nameof(model.Name), $"is '{name}', which a market file cannot name");
            if (!names.Add(name))
                throw Fault(model, nameof(model.Name), $"is '{name}', like that of another model in the same file");

            Read(model, nameof(model.Description), () => model.Description);
            if (Read(model, nameof(model.Objectives), () => model.Objectives).Count == 0)
                throw Fault(model, nameof(model.Objectives), "is empty");
            if (Array.Exists(Read(model, nameof(model.Examples), () => model.Examples?.ToArray()), example => example is null))
                throw Fault(model, nameof(model.Examples), "holds a null");

            Key[] keys = Read(model, nameof(model.Keys), () => model.Keys?.ToArray());
            if (KeysFlaw(keys) is { } flaw)
                throw Fault(model, nameof(model.Keys), flaw);
            if (Array.Find(keys, key => EntryKeys.Contains(key.Name)) is { } taken)
                throw Fault(
                    model,
                    nameof(model.Keys),
                    $"has '{taken.Name}', but {string.Join(", ", EntryKeys)} belong to every buyer entry"
                );
        }
    }

    private static T Read<T>(IBuyerModel model, string member, Func<T?> read)
        where T : class
    {
        T? value;
        try
        {
            value = read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw BrokenPluginException.Threw($"{model.GetType().Name}.{member}", error);
        }

        return value ?? throw Fault(model, member, "is null");
    }

    private static string? KeysFlaw(IReadOnlyList<Key?> keys)
    {
        HashSet<string> names = [];
        foreach (Key? key in keys)
        {
            if (key is not { Name.Length: > 0, Description: not null })
                return "has a key without a name or a description";
            if ((names.Add(key.Name) ? ShapeFlaw(key.Name, key.Shape) : $"has '{key.Name}' twice") is { } flaw)
                return flaw;
        }

        return null;
    }

    private static string? ShapeFlaw(string key, Shape? shape) =>
        shape switch
        {
            null => $"has no shape for '{key}'",
            { Kind: ShapeKind.List or ShapeKind.PerItem or ShapeKind.PerName } => ShapeFlaw(key, shape.Element),
            _ => KeysFlaw(shape.Keys),
        };

    private static BrokenPluginException Fault(IBuyerModel model, string member, string flaw) =>
        new($"{model.GetType().Name}.{member} {flaw}. Report this to the plugin's author");
}
