using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace ExAnte.Files.Yaml;

/// <summary>
/// A scanner that stays on a token until it is consumed. After an anchored scalar inside braces, as in {min: &amp;low 4, max: 9},
/// YamlDotNet's parser looks ahead twice, and its own scanner would lose the comma.
/// </summary>
internal sealed class SteadyScanner(TextReader text) : IScanner
{
    private readonly Scanner _scanner = new(text);

    public Mark CurrentPosition => _scanner.CurrentPosition;

    public Token? Current => _scanner.Current;

    public bool MoveNext() => _scanner.MoveNext();

    public bool MoveNextWithoutConsuming() => Current is not (null or StreamEnd) || _scanner.MoveNextWithoutConsuming();

    public void ConsumeCurrent() => _scanner.ConsumeCurrent();
}
