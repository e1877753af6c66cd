using ExAnte.Engine.Sales;
using ExAnte.Host.Bids;

namespace ExAnte.Host.Runs;

/// <summary>A bid and what came of it.</summary>
internal sealed record Answer(Bid Bid, Receipt Receipt);
