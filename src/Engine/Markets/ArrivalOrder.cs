namespace ExAnte.Engine.Markets;

internal enum ArrivalOrder
{
    Listed,
    Any,
}
