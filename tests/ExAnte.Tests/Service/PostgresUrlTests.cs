using ExAnte.Files.Input;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Ledgers.Postgres;
using ExAnte.Tests.Support;
using Npgsql;

namespace ExAnte.Tests.Service;

public sealed class PostgresUrlTests
{
    [Fact]
    public void A_url_is_read_with_its_escapes_and_shown_without_its_secrets()
    {
        NpgsqlConnectionStringBuilder settings = PostgresUrl.Parse("postgres://ann:p%40ss;w%2Frd@[::1]:6543/my%20shop?sslmode=verify-full");

        Assert.Equal(("ann", "p@ss;w/rd", SslMode.VerifyFull), (settings.Username, settings.Password, settings.SslMode));
        Assert.Equal("postgresql://[::1]:6543/my shop", PostgresUrl.Show(settings));
    }

    [Theory]
    [InlineData("postgresql://ann:hunter2/x@localhost/shop")]
    [InlineData("postgresql://ann:hunter2@localhost:99999/shop")]
    [InlineData("postgresql://ann:hunter2")]
    [InlineData("postgresql://localhost/shop?pasword=hunter2")]
    [InlineData("postgresql://localhost/shop?sslmode=hunter2")]
    public void A_malformed_url_is_refused_without_being_repeated(string url) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<InputException>(() => PostgresUrl.Parse(url)).Message);

    [Theory]
    [InlineData("postgresql:/ann:hunter2@localhost/shop")]
    [InlineData("mysql://ann:hunter2@localhost/shop")]
    [InlineData("Host=localhost;Password=hunter2")]
    public void A_mistyped_address_is_not_taken_for_a_file(string text) =>
        Assert.DoesNotContain("hunter2", Assert.Throws<InputException>(() => new LedgerAddress(text, sale: null)).Message);

    [Fact]
    public void A_wrong_password_is_named_as_the_cause_and_not_shown()
    {
        using TestSale sale = new(Store.Postgres, TestSale.Seats(5));
        string url = sale.Ledger.Replace(PostgresCluster.Password, "hunter2");

        Outcome outcome = Exante.Run("serve", sale.MarketPath, "--ledger", url, "--sale", "spring", "--urls", "http://127.0.0.1:0");

        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Contains("the user and the password", outcome.Stderr);
        Assert.DoesNotContain("hunter2", outcome.Stderr + outcome.Stdout);
    }
}
