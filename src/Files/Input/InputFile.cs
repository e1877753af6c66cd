namespace ExAnte.Files.Input;

/// <summary>Reads a user's file whole, up to a limit.</summary>
internal static class InputFile
{
    public static ArraySegment<byte> Read(string path, string name, int limit)
    {
        try
        {
            using FileStream stream = new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            long stated = stream.CanSeek ? stream.Length : 0;
            if (stated > limit)
                throw TooLarge(name, limit);

            // A pipe states no length, so read until it ends or passes the limit.
            byte[] bytes = GC.AllocateUninitializedArray<byte>((int)Math.Max(stated + 1, 4096));
            int length = 0;
            while (stream.Read(bytes.AsSpan(length)) is > 0 and int read)
            {
                length += read;
                if (length > limit)
                    throw TooLarge(name, limit);
                if (length == bytes.Length)
                    Array.Resize(ref bytes, (int)Math.Min(2L * length, limit + 1));
            }

            return new(bytes, 0, length);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{name}: there is no such file (looked for {Path.GetFullPath(path)}).{SuggestNeighbour(path)}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new InputException(
                Directory.Exists(path)
                    ? $"{name}: this is a folder. Name a file in it."
                    : $"{name}: the file cannot be read. {error.Message}"
            );
        }
    }

    public static MemoryStream AsStream(ArraySegment<byte> bytes) => new(bytes.Array!, bytes.Offset, bytes.Count, writable: false);

    public static InputException TooLarge(string name, int limit) =>
        new($"{name}: the file is larger than the limit of {limit / Limits.Megabyte} MB.");

    private static string SuggestNeighbour(string path)
    {
        DirectoryInfo folder = new(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
        return folder.Exists
            ? Spelling.DidYouMean(
                Path.GetFileName(path),
                folder.EnumerateFiles("*", new EnumerationOptions()).Take(1000).Select(file => file.Name).Order()
            )
            : "";
    }
}
