using System.Security.Cryptography;
using System.Text;
using ExAnte.Files.Input;

namespace ExAnte.Service.Http;

/// <summary>The secrets that tell a shop and an admin from anyone else. Only their hashes are kept.</summary>
internal sealed class AccessTokens
{
    public const string ShopVariable = "EXANTE_SHOP_TOKEN",
        AdminVariable = "EXANTE_ADMIN_TOKEN";

    private const int ShortestSafe = 16;

    private readonly byte[]? _shop,
        _admin;

    /// <summary>Takes null or an empty text for a token that is not set.</summary>
    public AccessTokens(string? shop, string? admin, Action<string> warn)
    {
        _shop = Read(ShopVariable, shop, warn);
        _admin = Read(AdminVariable, admin, warn);
        if (AreBothSet && shop == admin)
            throw new InputException($"{ShopVariable} and {AdminVariable} are the same, so a shop would be an admin. Give each its own.");
        if (_shop is not null && _admin is null)
            warn($"{AdminVariable} is not set, so no one can see the dashboard, the metrics or /v1/sale.");
        if (_shop is null && _admin is not null)
            warn($"{ShopVariable} is not set, so a shop must send the admin's token.");
    }

    public bool AreBothSet => _shop is not null && _admin is not null;

    public bool IsAnySet => _shop is not null || _admin is not null;

    public static AccessTokens FromEnvironment(Action<string> warn) =>
        new(Environment.GetEnvironmentVariable(ShopVariable), Environment.GetEnvironmentVariable(AdminVariable), warn);

    /// <summary>Compares hashes in constant time, so that the time taken tells nothing of a token, not even its length.</summary>
    public Role RoleOf(string token)
    {
        byte[] hash = Hash(token);
        bool isAdmin = CryptographicOperations.FixedTimeEquals(hash, _admin);
        bool isShop = CryptographicOperations.FixedTimeEquals(hash, _shop);
        if (isAdmin)
            return Role.Admin;
        return isShop ? Role.Shop : Role.Anyone;
    }

    private static byte[]? Read(string variable, string? token, Action<string> warn)
    {
        if (string.IsNullOrEmpty(token))
            return null;
        if (token.AsSpan().ContainsAnyExceptInRange('!', '~'))
            throw new InputException($"{variable} may hold only ASCII letters, digits and punctuation, with no space or line break.");
        if (token.Length < ShortestSafe)
            warn($"{variable} has fewer than {ShortestSafe} characters, so it could be guessed. Make one with: openssl rand -hex 24");
        return Hash(token);
    }

    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));
}
