using ExAnte.Service.Http;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace ExAnte.Service;

/// <summary>How to serve a sale.</summary>
/// <param name="Addresses">Where to listen.</param>
/// <param name="Tokens">Who may call.</param>
/// <param name="Warn">The log. Any thread may write to it.</param>
internal sealed record ServiceSettings(ListenAddress[] Addresses, AccessTokens Tokens, Action<string> Warn)
{
    public const int DefaultQuoteSeconds = 60,
        DefaultQueueLength = 4096;

    /// <summary>What the dashboard calls the sale.</summary>
    public string Title { get; init; } = "Sale";

    public TimeSpan QuoteLifetime { get; init; } = TimeSpan.FromSeconds(DefaultQuoteSeconds);

    /// <summary>How many requests may wait for the writer.</summary>
    public int QueueLength { get; init; } = DefaultQueueLength;

    /// <summary>For the addresses that are https.</summary>
    public HttpsConnectionAdapterOptions? Tls { get; init; }

    /// <summary>The same as the clerk's.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;
}
