namespace ExAnte.Files.Markets.Settings;

/// <summary>A refusal of one setting, by us or by a model. Whoever catches it adds the file, the line and the row.</summary>
internal sealed class SettingException(Place place, string message) : Exception(message)
{
    public Place Place => place;
}
