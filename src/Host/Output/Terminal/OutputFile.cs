using System.Text;
using System.Text.Json;
using ExAnte.Engine.Common;
using ExAnte.Files.Input;
using ExAnte.Files.Writing;

namespace ExAnte.Host.Output.Terminal;

/// <summary>A file that appears whole or not at all. Prepare it before the work, so that a wrong path costs no time and no sale.</summary>
internal sealed class OutputFile
{
    /// <summary>Set it for a program that cannot read past a byte-order mark.</summary>
    private const string NoMarkVariable = "EXANTE_NO_BOM";

    private readonly string _target;
    private NamedPipe? _pipe;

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
            file._pipe = NamedPipe.At(file._target);
            using (Watchdog.Hold())
                File.Create(file.TemporaryPath(), 1, FileOptions.DeleteOnClose).Dispose();
            return file;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RefusalException(FailureKind.BadInput, $"Cannot write {path}: {Reason(error)}. Choose another place.", error);
        }
    }

    /// <summary>Starts with a byte-order mark only where some text is not ASCII, which Excel would garble without one.</summary>
    public void WriteCsv(Action<CsvWriter> rows) =>
        Write(text =>
        {
            CsvWriter csv = new(text);
            rows(csv);
            return !csv.IsAscii && string.IsNullOrEmpty(Environment.GetEnvironmentVariable(NoMarkVariable));
        });

    public void WriteText(Action<TextWriter> content) =>
        Write(text =>
        {
            content(text);
            return false;
        });

    public void WriteJson(Action<Utf8JsonWriter> value)
    {
        using MemoryStream json = new();
        JsonText.Write(json, indented: true, value);
        WriteText(text => text.Write(Encoding.UTF8.GetString(json.ToArray())));
    }

    private static void Copy(FileStream draft, bool needsMark, Stream destination)
    {
        if (needsMark)
            destination.Write(Encoding.UTF8.Preamble);
        draft.Position = 0;
        draft.CopyTo(destination);
    }

    // The system's message ends with the temporary file's name, which would only puzzle.
    private static string Reason(Exception error) =>
        error is UnauthorizedAccessException ? "permission is denied" : error.Message.Split(" : '")[0].TrimEnd('.');

    private static bool IsDevice(string path) =>
        (path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal))
        || path.StartsWith("/proc/", StringComparison.Ordinal);

    /// <summary>Writes UTF-8 text to a draft, and delivers it only once it is whole.</summary>
    /// <param name="content">Writes the text, and tells whether it needs a byte-order mark.</param>
    private void Write(Func<TextWriter, bool> content)
    {
        string draftPath = TemporaryPath();
        string markedPath = TemporaryPath();
        try
        {
            using FileStream draft = Create(draftPath);
            bool needsMark;
            using (StreamWriter text = new(draft, new UTF8Encoding(false), 1 << 16, leaveOpen: true) { NewLine = "\n" })
                needsMark = content(text);
            if (_pipe is not null)
            {
                _pipe.Send(pipe => Copy(draft, needsMark, pipe));
                return;
            }

            using FileStream whole = needsMark ? Create(markedPath) : draft;
            if (needsMark)
                Copy(draft, needsMark, whole);
            MoveIntoPlace(whole);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string state = _pipe is null ? "It was left as it was" : "Its reader did not get all of it";
            throw new RefusalException(FailureKind.Fault, $"Cannot write {Name}: {Reason(error)}. {state}.", error);
        }
        finally
        {
            foreach (string path in new[] { draftPath, markedPath }.Where(File.Exists))
                File.Delete(path);
        }
    }

    private void MoveIntoPlace(FileStream whole)
    {
        whole.Flush(flushToDisk: true);
        whole.Dispose();
        using (Watchdog.Hold())
            File.Move(whole.Name, _target, overwrite: true);

        // Until its folder is on the disk too, a power cut can undo the move.
        if (!OperatingSystem.IsWindows() && !Libc.TrySyncFolder(Path.GetDirectoryName(_target)!))
            Messages.Warn($"{Name} is written, but the disk reported an error for its folder, so it may not survive a power cut.");
    }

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

    /// <summary>Beside a file, so that the move is one step. A pipe's folder need not be writable.</summary>
    private string TemporaryPath() =>
        Path.Combine(_pipe is null ? Path.GetDirectoryName(_target)! : Path.GetTempPath(), $".exante-{Guid.NewGuid():N}.tmp");

    private FileStream Create(string temporary)
    {
        FileStreamOptions options = new()
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            Share = FileShare.Delete,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows() && File.Exists(_target))
            options.UnixCreateMode = _pipe is null ? File.GetUnixFileMode(_target) : UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using (Watchdog.Hold())
        {
            Watchdog.DeleteOnStop(temporary);
            return new FileStream(temporary, options);
        }
    }
}
