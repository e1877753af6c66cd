namespace ExAnte.Files.Input;

/// <summary>Tells when two paths lead to one file.</summary>
internal static class FileIdentity
{
    private const int MostLinks = 40;

    /// <summary>The full path with every symbolic link on the way followed. The file need not exist.</summary>
    public static string RealPath(string path)
    {
        int links = 0;
        return Follow(Path.GetFullPath(path));

        string Follow(string full)
        {
            if (Path.GetDirectoryName(full) is not { } parent)
                return full;
            string folder = Follow(parent),
                here = Path.GetFullPath(Path.Join(folder, Path.GetFileName(full)));
            if (new FileInfo(here).LinkTarget is not { } target)
                return here;
            return ++links <= MostLinks
                ? Follow(Path.Combine(folder, target))
                : throw new IOException($"The links in {path} go round in a circle");
        }
    }

    public static bool AreSame(string first, string second)
    {
        FileInfo one = new(RealPath(first)),
            other = new(RealPath(second));
        if (one.FullName == other.FullName)
            return true;
        return one.Exists
            && other.Exists
            && one.Length > 0
            && one.Length == other.Length
            && one.LastWriteTimeUtc == other.LastWriteTimeUtc
            && LocksOut(one, other);
    }

    // .NET gives no file ids. A hard link, or another letter case where case is ignored, shows itself by sharing the file's lock.
    private static bool LocksOut(FileInfo one, FileInfo other)
    {
        try
        {
            using FileStream held = one.Open(FileMode.Open, FileAccess.Read, FileShare.None);
            using FileStream second = other.Open(FileMode.Open, FileAccess.Read, FileShare.Read);
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }
}
