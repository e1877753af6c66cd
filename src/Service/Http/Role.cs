namespace ExAnte.Service.Http;

/// <summary>Who may use a route. Each may do all that those before it may.</summary>
internal enum Role
{
    Anyone,
    Shop,
    Admin,
}
