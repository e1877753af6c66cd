namespace ExAnte.Sales.Ledgers.Sqlite;

/// <summary>Keeps a ledger, which holds the seed and the key of its quotes, from other users. Its journal takes the same mode.</summary>
internal static class PrivateFile
{
    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode Group = UnixFileMode.GroupRead | UnixFileMode.GroupWrite;

    public static void Create(string path)
    {
        // Closing any handle to a file drops the process's locks on it, so a file that exists is never opened here.
        FileStreamOptions options = new()
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.ReadWrite,
        };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = Owner;
        try
        {
            new FileStream(path, options).Dispose();
        }
        catch (IOException) when (File.Exists(path))
        {
            // Another process has just made it.
        }
    }

    /// <summary>For a file that something else made. A group that may write it is sharing the sale, and keeps its rights.</summary>
    public static void Restrict(string path)
    {
        if (OperatingSystem.IsWindows())
            return;
        UnixFileMode mode = File.GetUnixFileMode(path);
        try
        {
            File.SetUnixFileMode(path, mode & (mode.HasFlag(UnixFileMode.GroupWrite) ? Owner | Group : Owner));
        }
        catch (Exception error) when (error is UnauthorizedAccessException or IOException)
        {
            // It is another user's, or on a disk that has no modes.
        }
    }
}
