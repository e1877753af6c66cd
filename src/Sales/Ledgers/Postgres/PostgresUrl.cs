using System.Globalization;
using System.Text.RegularExpressions;
using ExAnte.Files.Input;
using Npgsql;

namespace ExAnte.Sales.Ledgers.Postgres;

/// <summary>Reads a postgresql:// URL, which Npgsql does not. No error repeats it, since any part may be a password.</summary>
internal static partial class PostgresUrl
{
    private const int ConnectSeconds = 5;

    // Each parameter of libpq that is understood, with Npgsql's name for it.
    private static readonly Dictionary<string, string> Parameters = new()
    {
        ["host"] = "Host",
        ["port"] = "Port",
        ["dbname"] = "Database",
        ["user"] = "Username",
        ["password"] = "Password",
        ["passfile"] = "Passfile",
        ["sslmode"] = "SSL Mode",
        ["sslrootcert"] = "Root Certificate",
        ["sslcert"] = "SSL Certificate",
        ["sslkey"] = "SSL Key",
        ["channel_binding"] = "Channel Binding",
        ["connect_timeout"] = "Timeout",
        ["application_name"] = "Application Name",
        ["options"] = "Options",
    };

    public static NpgsqlConnectionStringBuilder Parse(string url)
    {
        Match parts = Form().Match(url);
        if (!parts.Success)
            throw Malformed("is malformed");
        NpgsqlConnectionStringBuilder settings = new()
        {
            Host = "localhost",
            ApplicationName = "exante",
            Timeout = ConnectSeconds,
            GssEncryptionMode = GssEncryptionMode.Disable,
        };
        foreach (string name in (string[])["user", "password", "host", "port", "dbname"])
        {
            if (parts.Groups[name].Length > 0)
                Set(settings, name, parts.Groups[name].Value);
        }

        foreach (string parameter in parts.Groups["query"].Value.Split('&', StringSplitOptions.RemoveEmptyEntries))
        {
            if (parameter.Split('=', 2) is not [string name, string value] || !Parameters.ContainsKey(name))
                throw Malformed($"has a parameter other than {string.Join(", ", Parameters.Keys)}");
            Set(settings, name, value);
        }

        return settings;
    }

    /// <summary>The address without the user, the password or any other parameter.</summary>
    public static string Show(NpgsqlConnectionStringBuilder settings)
    {
        string host = settings.Host!.Contains(':') ? $"[{settings.Host}]" : settings.Host;
        return string.Create(CultureInfo.InvariantCulture, $"postgresql://{host}:{settings.Port}/{settings.Database}");
    }

    private static void Set(NpgsqlConnectionStringBuilder settings, string name, string escaped)
    {
        string value = Uri.UnescapeDataString(escaped);
        try
        {
            settings[Parameters[name]] = name == "sslmode" ? value.Replace("-", "", StringComparison.Ordinal) : value;
        }
        catch (ArgumentException)
        {
            throw Malformed($"has a {name} that is not valid");
        }

        if (string.IsNullOrWhiteSpace(settings.Host) || settings.Port > ushort.MaxValue)
            throw Malformed($"has a {name} that is not valid");
    }

    private static InputException Malformed(string fault) =>
        new(
            $"The ledger's URL {fault}. Write postgresql://USER@HOST:PORT/DATABASE, with the password in PGPASSWORD. "
                + "Inside a name or password, write @ as %40, / as %2F, ? as %3F and & as %26."
        );

    [GeneratedRegex(
        """
        ^postgres(ql)?://
        ( (?<user>[^:/?]*) (:(?<password>[^/?]*))? @ )?
        ( \[(?<host>[0-9a-f:.]+)\] | (?<host>[^:/?@,\[]*) )
        ( :(?<port>[0-9]+) )?
        ( /(?<dbname>[^?@]*) )?
        ( \?(?<query>[^@]*) )?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture | RegexOptions.IgnoreCase
    )]
    private static partial Regex Form();
}
