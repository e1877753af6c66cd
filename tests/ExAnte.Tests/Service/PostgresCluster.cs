using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using ExAnte.Tests.Support;
using Npgsql;

namespace ExAnte.Tests.Service;

/// <summary>A PostgreSQL server in a temporary folder and on a free loopback port, for tests and benchmarks to use and kill.</summary>
internal sealed class PostgresCluster : IDisposable
{
    public const string Password = "synthetic-database-password";

    private const string User = "exante";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);
    private static readonly string? Programs = FindPrograms();

    private readonly string _folder = Directory.CreateTempSubdirectory("exante-postgres-").FullName;
    private readonly int _port = FreePort();
    private Process? _server;

    public PostgresCluster()
    {
        string passwordFile = Path.Combine(_folder, "password");
        File.WriteAllText(passwordFile, Password);
        if (Environment.IsPrivilegedProcess)
            Finish(Process.Start("chown", ["-R", "nobody", _folder]));
        Finish(Launch("initdb", "-U", User, "--pwfile", passwordFile, "-A", "scram-sha-256", "-E", "UTF8", "--no-locale", "--no-sync"));
        Start();
    }

    public static bool IsInstalled => Programs is not null;

    public string Url => $"postgresql://{User}:{Password}@127.0.0.1:{_port}/postgres";

    /// <summary>Returns once the server takes connections, which after a kill is when it has recovered.</summary>
    public void Start()
    {
        Stopwatch waited = Stopwatch.StartNew();
        while (_server is null || !Answers())
        {
            if (waited.Elapsed > Patience)
                throw new TimeoutException($"PostgreSQL did not start in {_folder}.");

            // It refuses to start while a child of the killed server is still dying.
            if (_server is null || _server.HasExited)
            {
                _server?.Dispose();
                _server = Launch("postgres", "-h", "127.0.0.1", "-p", $"{_port}", "-k", "", "-c", "dynamic_shared_memory_type=mmap");
            }

            Thread.Sleep(50);
        }
    }

    /// <summary>Kills the server and all its children, with no chance to write anything.</summary>
    public void Kill()
    {
        _server?.Kill(entireProcessTree: true);
        _server?.WaitForExit(Patience);
        _server?.Dispose();
        _server = null;
    }

    public NpgsqlConnection Connect()
    {
        NpgsqlConnection connection = new(
            $"Host=127.0.0.1;Port={_port};Database=postgres;Username={User};Password={Password};Pooling=false;GssEncryptionMode=Disable"
        );
        connection.Open();
        return connection;
    }

    public void Dispose()
    {
        // Unlike a kill, this gives back the shared memory.
        if (_server is not null)
            Finish(Launch("pg_ctl", "stop", "-m", "immediate"));
        Kill();
        Directory.Delete(_folder, recursive: true);
    }

    // Debian keeps the server's programs off the PATH.
    private static string? FindPrograms()
    {
        const string Debian = "/usr/lib/postgresql";
        IEnumerable<string> versions = Directory.Exists(Debian) ? Directory.GetDirectories(Debian).OrderDescending() : [];
        IEnumerable<string> folders = InstalledPrograms.SearchPath.Concat(versions.Select(version => Path.Combine(version, "bin")));
        return folders.FirstOrDefault(folder => InstalledPrograms.Holds(folder, "initdb") && InstalledPrograms.Holds(folder, "postgres"));
    }

    // Below the ports that the system hands out by itself, so that no connection takes it while the server is down.
    private static int FreePort()
    {
        while (true)
        {
            int port = System.Security.Cryptography.RandomNumberGenerator.GetInt32(20_000, 32_000);
            using TcpListener listener = new(IPAddress.Loopback, port);
            try
            {
                listener.Start();
                return port;
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // Another is tried.
            }
        }
    }

    private static void Finish(Process process)
    {
        using (process)
        {
            if (!process.WaitForExit(Patience) || process.ExitCode != 0)
                throw new InvalidOperationException($"{process.StartInfo.FileName} failed.");
        }
    }

    private Process Launch(string program, params string[] arguments)
    {
        ProcessStartInfo start = new(Path.Combine(Programs!, program), arguments)
        {
            WorkingDirectory = _folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["PGDATA"] = Path.Combine(_folder, "data"), ["LC_ALL"] = "C" },
        };

        // PostgreSQL will not run as root.
        if (Environment.IsPrivilegedProcess)
            start.UserName = "nobody";
        Process process = Process.Start(start)!;
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return process;
    }

    private bool Answers()
    {
        try
        {
            Connect().Dispose();
            return true;
        }
        catch (NpgsqlException)
        {
            return false;
        }
    }
}
