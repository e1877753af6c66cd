namespace ExAnte.Service.Http;

/// <summary>Ends a request with a problem for its answer.</summary>
internal sealed class HttpProblemException(HttpProblem problem) : Exception(problem.Detail)
{
    public HttpProblem Problem => problem;

    public static HttpProblemException BadRequest(string detail) => new(HttpProblem.BadRequest(detail));
}
