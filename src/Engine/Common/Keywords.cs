using System.Text.Json;

namespace ExAnte.Engine.Common;

/// <summary>The words by which files, flags and output name a choice, such as "welfare".</summary>
internal static class Keywords
{
    public static string Keyword<T>(this T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    public static IReadOnlyList<string> All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(Keyword)];

    public static T? Parse<T>(string word)
        where T : struct, Enum => Enum.GetValues<T>().Where(choice => choice.Keyword() == word).Cast<T?>().FirstOrDefault();
}
