using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Forms;

/// <summary>A mapping with fixed keys.</summary>
internal sealed class RecordForm(params Field[] fields) : Form
{
    public override string Expected =>
        Choices.Any()
            ? $"a mapping with one of the keys {Phrases.List(Choices, "or")}"
            : $"a mapping with the {(fields.Length == 1 ? "key" : "keys")} {Phrases.List(fields.Select(each => each.Name))}";

    public IReadOnlyList<Field> Fields => fields;

    /// <summary>Whether other keys pass, unless they look like a slip for one of these.</summary>
    public bool IsOpen { get; init; }

    private IEnumerable<string> Choices => fields.Where(each => each.Presence == Presence.Choice).Select(each => each.Name);

    /// <summary>Inside braces, a missing space or a stray comma makes a key with no value.</summary>
    public static string AdviseOnBareKey(Node key) =>
        key.Text.Contains(':') ? " Put a space after the colon."
        : key.Text is [>= '0' and <= '9', ..] && NumberForm.Parse(key.Text) >= 0
            ? " If a comma split a number, write it with a decimal point and no thousands separator."
        : "";

    public override Value? Bind(Place place, Scope scope) => BindParts(place, scope, out bool sound) is var parts && sound ? parts : null;

    /// <summary>Gives the keys that are right even when others are not.</summary>
    public MappingValue BindParts(Place place, Scope scope, out bool sound)
    {
        Node node = place.Node;
        List<Value> keys = [],
            values = [];
        List<string> present = [];
        int errors = scope.Problems.ErrorCount;
        sound = true;
        for (int index = 0; index < node.Keys.Length; index++)
        {
            string name = node.Keys[index].Text;
            if (Array.Find(fields, each => each.Name == name) is not { } field)
            {
                present.Add(RefuseUnknown(place, index, scope));
                continue;
            }

            present.Add(name);
            if (field.Form.Bind(place.Child(index), scope) is { } value)
            {
                keys.Add(new Value<string>(place.Key(index), name));
                values.Add(value);
            }
            else
            {
                sound = false;
            }
        }

        if (node.Kind == NodeKind.Mapping)
            RequirePresent(place, present, scope);
        else
            Mismatch(place, scope);
        sound &= scope.Problems.ErrorCount == errors;
        return new(place, [.. keys], [.. values]);
    }

    /// <summary>Gives the key that was probably meant, so that it is not also reported as missing.</summary>
    private string RefuseUnknown(Place place, int index, Scope scope)
    {
        Node key = place.Node.Keys[index];
        string[] names = [.. fields.Select(each => each.Name)];
        string? meant = Spelling.Nearest(key.Text.Split(':')[0], names);
        string advice = place.Node.Children[index].Kind == NodeKind.Empty ? AdviseOnBareKey(key) : "";
        if (advice.Length == 0)
            advice = meant is null ? $" The keys here are {Phrases.List(names)}." : $" Did you mean '{meant}'?";
        if (meant is not null || !IsOpen)
            scope.Error(place.Key(index), $"unknown key {key.Description}.{advice}");
        return meant ?? "";
    }

    private void RequirePresent(Place place, List<string> present, Scope scope)
    {
        int choices = 0,
            chosen = 0;
        foreach (Field field in fields)
        {
            if (field.Presence == Presence.Required && !present.Contains(field.Name))
                scope.Error(place, $"the key '{field.Name}' is missing. Add it: {field.Description}");
            if (field.Presence == Presence.Choice)
                (choices, chosen) = (choices + 1, chosen + (place.Node.Find(field.Name) is null ? 0 : 1));
        }

        if (chosen > 1)
            scope.Error(place, $"{Phrases.List(Choices.Where(present.Contains))} exclude each other. Keep one of them.");
        else if (choices > 0 && chosen == 0 && present.Count == place.Node.Keys.Count(key => fields.Any(each => each.Name == key.Text)))
            scope.Error(place, $"expected {Expected}, but none of them is here.");
    }
}
