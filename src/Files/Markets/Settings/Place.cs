using ExAnte.Engine.Common;
using ExAnte.Files.Yaml;

namespace ExAnte.Files.Markets.Settings;

/// <summary>A node and the keys that lead to it, such as values.seat.uniform.</summary>
internal sealed record Place(Node Node, string Path)
{
    public Place Child(int index) => new(Node.Children[index], Node.Kind == NodeKind.List ? Path : Join(Node.Keys[index].Text));

    public Place Key(int index) => new(Node.Keys[index], Path);

    public Place? Find(string key) => Node.Find(key) is { } child ? new(child, Join(key)) : null;

    public string Say(string message) => Path.Length == 0 ? message : $"{Path}: {message}";

    private string Join(string key) => Path.Length == 0 ? Phrases.OneLine(key) : $"{Path}.{Phrases.OneLine(key)}";
}
