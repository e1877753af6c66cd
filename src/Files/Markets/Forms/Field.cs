namespace ExAnte.Files.Markets.Forms;

internal enum Presence
{
    Optional,
    Required,

    /// <summary>Exactly one of a record's choices must be there.</summary>
    Choice,
}

/// <summary>One key of a record.</summary>
internal sealed record Field(string Name, Form Form, string Description, Presence Presence = Presence.Optional)
{
    public static Field Required(string name, Form form, string description) => new(name, form, description, Presence.Required);

    public static Field Of(Key key) =>
        new(
            key.Name,
            Form.Of(key.Shape) is var form && form is NumberForm number && !key.Required ? number.OrLeftOut() : form,
            key.Description,
            key.Required ? Presence.Required : Presence.Optional
        );
}
