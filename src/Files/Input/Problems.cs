using ExAnte.Engine.Common;

namespace ExAnte.Files.Input;

/// <summary>Gathers the errors and warnings of one file, so that the user gets them together and in the file's order.</summary>
internal sealed class Problems(string file)
{
    private const int MostErrorsShown = 30;
    private const int MostWarningsShown = 15;
    private const int MostErrorsSought = 300;

    private readonly List<(Position At, string Text)> _errors = [],
        _warnings = [];
    private readonly HashSet<(Position, string)> _seenErrors = [];
    private readonly HashSet<string> _seenWarnings = [];

    /// <summary>Rises with every error, a repeated one too, so that a caller can tell whether its own part was sound.</summary>
    public int ErrorCount { get; private set; }

    public void Error(Position at, string message)
    {
        ErrorCount++;
        if (_seenErrors.Add((at, message)))
            _errors.Add((at, message));
        if (_errors.Count == MostErrorsSought)
            throw Refusal();
    }

    public void Warn(Position at, string message)
    {
        if (_seenWarnings.Add(message))
            _warnings.Add((at, message));
    }

    /// <summary>Records an error after which nothing more can be read.</summary>
    public InputException Fatal(Position at, string message)
    {
        Error(at, message);
        return Refusal();
    }

    /// <summary>Throws the errors if there are any, and else passes on the warnings.</summary>
    public void Finish(Action<string> warn)
    {
        if (_errors.Count > 0)
            throw Refusal();
        if (_warnings.Count > 0)
            Lines(_warnings, MostWarningsShown, "warning", "").ForEach(warn);
    }

    private InputException Refusal() =>
        new(string.Join('\n', Lines(_errors, MostErrorsShown, "error", _errors.Count >= MostErrorsSought ? "at least " : "")));

    private List<string> Lines(List<(Position At, string Text)> problems, int most, string noun, string qualifier)
    {
        List<string> lines =
        [
            .. problems
                .OrderBy(problem => (problem.At.Line, problem.At.Column))
                .Take(most)
                .Select(problem => $"{file}:{problem.At.Line}:{problem.At.Column}: {problem.Text}"),
        ];
        if (problems.Count > most)
            lines.Add($"{file}: and {qualifier}{Phrases.Counted(problems.Count - most, $"more {noun}")}.");
        return lines;
    }
}
