namespace ExAnte.Service.Http;

/// <summary>An error as RFC 9457 words it.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Code">A fixed word for a program to branch on.</param>
/// <param name="Detail">What is wrong, and the cure. Any caller may read it, so it holds no secret.</param>
internal sealed record HttpProblem(int Status, string Code, string Detail)
{
    public static HttpProblem BadRequest(string detail) => new(400, "bad-request", detail);

    public static HttpProblem Conflict(string code, string detail) => new(409, code, detail);

    public static HttpProblem Unavailable(string code, string detail) => new(503, code, detail);
}
