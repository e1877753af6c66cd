using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using ExAnte.Engine.Common;

namespace ExAnte.Host.Commands.Parsing;

/// <summary>Makes options whose errors say what to write. One that the user left out has the value null.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    /// <summary>A whole number, which may be written as 1e6.</summary>
    public static Option<long?> Whole(string name, string placeholder, string description, long least, long most = int.MaxValue) =>
        Parsed<long>(name, placeholder, description, $"a whole number from {least} to {most}", text =>
            Number(text) is { } number && double.IsInteger(number) && number >= least && number <= most ? (long)number : null
        );

    public static Option<ulong?> Seed(string description) =>
        Parsed<ulong>(
            "--seed",
            "S",
            $"{description} A seed repeats its output on one kind of processor; on another the last digits can differ.",
            $"a whole number from 0 to {ulong.MaxValue}",
            text => ulong.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out ulong seed) ? seed : null
        );

    /// <summary>One of an enumeration's keywords, which are added to the description.</summary>
    public static Option<T?> Choice<T>(string name, string placeholder, string description)
        where T : struct, Enum
    {
        string choices = Alternatives(Keywords.All<T>());
        return Parsed(name, placeholder, $"{description}: {choices}.", choices, Keywords.Parse<T>);
    }

    /// <summary>One of the given words, which are added to the description.</summary>
    public static Option<string?> Word(string name, string placeholder, string description, IReadOnlyList<string> words)
    {
        return new(name)
        {
            HelpName = placeholder,
            Description = $"{description}: {Alternatives(words)}.",
            CustomParser = Parse,
        };

        string Parse(ArgumentResult result)
        {
            string text = result.Tokens[0].Value;
            if (!words.Contains(text))
                result.AddError($"{name} takes {Alternatives(words)}, not '{text}'.");
            return text;
        }
    }

    public static Option<string?> Path(string name, string placeholder, string description, bool required = false) =>
        new(name)
        {
            HelpName = placeholder,
            Description = description,
            Required = required,
            CustomParser = result => ParsePath(name, result),
        };

    public static Argument<string> PathArgument(string placeholder, string description) =>
        new(placeholder) { Description = description, CustomParser = result => ParsePath(placeholder, result) };

    /// <summary>An option read by a function that gives null for anything but what is expected.</summary>
    public static Option<T?> Parsed<T>(string name, string placeholder, string description, string expected, Func<string, T?> parse)
        where T : struct
    {
        return new(name)
        {
            HelpName = placeholder,
            Description = description,
            CustomParser = Parse,
        };

        T? Parse(ArgumentResult result)
        {
            string text = result.Tokens[0].Value;
            T? value = parse(text);
            if (value is null)
                result.AddError($"{name} takes {expected}, not '{text}'.");
            return value;
        }
    }

    /// <summary>A finite number with a decimal point. A comma could mean two things, so it is not read.</summary>
    public static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    private static string Alternatives(IReadOnlyList<string> words) => $"{string.Join(", ", words.SkipLast(1))} or {words[^1]}";

    private static string ParsePath(string name, ArgumentResult result)
    {
        string path = result.Tokens[0].Value;
        if (string.IsNullOrWhiteSpace(path))
            result.AddError($"{name} takes a path, but it is empty.");
        else if (path.StartsWith("--", StringComparison.Ordinal))
            result.AddError($"{name} takes a path, not '{path}'. For a file of that name write ./{path}.");
        return path;
    }
}
