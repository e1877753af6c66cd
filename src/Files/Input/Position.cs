namespace ExAnte.Files.Input;

/// <summary>A place in a text file, counted from 1.</summary>
internal readonly record struct Position(int Line, int Column);
