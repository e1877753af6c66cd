using System.Text;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Writing;

namespace ExAnte.Host.Output.Terminal;

/// <summary>A file that appears whole or not at all. Prepare it before the work, so that a wrong path costs no time and no sale.</summary>
internal sealed class OutputFile
{
    private readonly string _target;

    private OutputFile(string path, string target) => (Name, _target) = (path, target);

    /// <summary>The path as the user typed it.</summary>
    public string Name { get; }

    /// <summary>Refuses a path that cannot be written, or that is one of the inputs by any name.</summary>
    public static OutputFile Prepare(string path, IEnumerable<string> inputs)
    {
        try
        {
            OutputFile file = new(path, FileIdentity.RealPath(path));
            if (file.Obstacle(inputs) is { } obstacle)
                throw new RefusalException(FailureKind.BadInput, $"Cannot write {path}: {obstacle}.");
            using (Watchdog.Hold())
                File.Create(file.TemporaryPath(), 1, FileOptions.DeleteOnClose).Dispose();
            return file;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException(FailureKind.BadInput, $"Cannot write {path}: {Reason(error)}. Choose another place.", error);
        }
    }

    public void WriteCsv(Action<CsvWriter> rows) => WriteText(text => rows(new CsvWriter(text)));

    /// <summary>Writes UTF-8 text beside the file, and moves it into place once all of it is on the disk.</summary>
    public void WriteText(Action<TextWriter> content)
    {
        string temporary = TemporaryPath();
        try
        {
            using (FileStream stream = Create(temporary))
            using (StreamWriter text = new(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" })
            {
                content(text);
                text.Flush();
                stream.Flush(flushToDisk: true);
            }

            using (Watchdog.Hold())
                File.Move(temporary, _target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException(FailureKind.Fault, $"Cannot write {Name}: {Reason(error)}. It was left as it was.", error);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }

    // The system's message ends with the temporary file's name, which would only puzzle.
    private static string Reason(Exception error) =>
        error is UnauthorizedAccessException ? "permission is denied" : error.Message.Split(" : '")[0].TrimEnd('.');

    private static bool IsDevice(string path) =>
        (path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal))
        || path.StartsWith("/proc/", StringComparison.Ordinal);

    private string? Obstacle(IEnumerable<string> inputs)
    {
        if (Directory.Exists(_target) || Path.EndsInDirectorySeparator(Name))
            return "it names a folder. Add a file name";
        if (Name == "-" || IsDevice(Path.GetFullPath(Name)) || IsDevice(_target))
            return "it is not an ordinary file. Name a file, or use --json for standard output";
        if (!Directory.Exists(Path.GetDirectoryName(_target)))
            return $"the folder {Path.GetDirectoryName(_target)} does not exist. Create it first";
        if (File.Exists(_target) && new FileInfo(_target).IsReadOnly)
            return "it is read-only. Choose another name";
        return inputs.FirstOrDefault(input => FileIdentity.AreSame(input, _target)) is { } input
            ? $"that would overwrite the input {input}. Choose another name"
            : null;
    }

    private string TemporaryPath() => Path.Combine(Path.GetDirectoryName(_target)!, $".exante-{Guid.NewGuid():N}.tmp");

    private FileStream Create(string temporary)
    {
        FileStreamOptions options = new()
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
            options.UnixCreateMode = File.GetUnixFileMode(_target);
        using (Watchdog.Hold())
        {
            Watchdog.DeleteOnStop(temporary);
            return new FileStream(temporary, options);
        }
    }
}
