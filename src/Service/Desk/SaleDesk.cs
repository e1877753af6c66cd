using System.Collections.Concurrent;
using System.Diagnostics;
using ExAnte.Engine.Common;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Serving;
using ExAnte.Service.Http;

namespace ExAnte.Service.Desk;

/// <summary>
/// The one writer. Requests queue for its thread, which commits all that are waiting as one group, and answers them only then. With
/// nothing to write it follows the ledger, so that holds expire and other hosts' sales are seen.
/// </summary>
internal sealed class SaleDesk : IDisposable
{
    private const int LargestGroup = 1024;

    private static readonly TimeSpan RefreshInterval = TimeSpan.FromMilliseconds(200);

    // A database that hangs reports no failure until it times out, and prices must not rest on old stock meanwhile.
    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(5);

    private static readonly HttpProblem Busy = HttpProblem.Unavailable("busy", "Too many requests are waiting. Send this again shortly.");

    private static readonly HttpProblem Away = HttpProblem.Unavailable(
        "ledger-away",
        "The ledger cannot be reached just now. Send the same request again shortly."
    );

    private static readonly HttpProblem Unknown = HttpProblem.Unavailable(
        "outcome-unknown",
        "The ledger failed, and may have recorded this request. Send the same request again to learn its outcome."
    );

    private readonly Clerk _clerk;
    private readonly Action<string> _warn;
    private readonly BlockingCollection<Errand> _queue;
    private readonly Thread _writer;
    private long _lastContact = Stopwatch.GetTimestamp();
    private volatile string? _failure;
    private bool _toldOfClosing;

    public SaleDesk(Clerk clerk, int queueLength, Action<string> warn)
    {
        _clerk = clerk;
        _warn = warn;
        _queue = new(queueLength);
        _toldOfClosing = clerk.Snapshot.WhyClosed is not null;
        _writer = new Thread(Work) { IsBackground = true, Name = "Sale desk" };
        _writer.Start();
    }

    /// <summary>Raised on the writer's thread, with the number of requests in each committed group.</summary>
    public event Action<int>? Committed;

    public int Waiting => _queue.Count;

    public bool IsInTouch => _failure is null && Stopwatch.GetElapsedTime(Volatile.Read(ref _lastContact)) < LongestSilence;

    /// <summary>The sale as last read, which may lag another host by a moment.</summary>
    public SaleSnapshot Snapshot => _clerk.Snapshot;

    /// <summary>That snapshot, unless the ledger is away or this host may sell no more.</summary>
    public SaleSnapshot RequireSelling()
    {
        if (!IsInTouch)
            throw new HttpProblemException(Away);
        SaleSnapshot snapshot = _clerk.Snapshot;
        return snapshot.WhyClosed is { } why ? throw new HttpProblemException(ReplyProblems.Closed(why)) : snapshot;
    }

    /// <summary>Gives the reply once it is durable, or throws its refusal as a problem.</summary>
    public async Task<Reply> Submit(SaleRequest request)
    {
        Reply reply = (await Enqueue(request))!;
        return reply.Refusal is { } reason ? throw new HttpProblemException(ReplyProblems.Of(reason, reply.Error!)) : reply;
    }

    /// <summary>The sale with everything that any host has answered so far.</summary>
    public async Task<SaleSnapshot> Latest()
    {
        await Enqueue(request: null);
        return _clerk.Snapshot;
    }

    /// <summary>Finishes what is queued.</summary>
    public void Dispose()
    {
        _queue.CompleteAdding();
        _writer.Join();
        _queue.Dispose();
    }

    private Task<Reply?> Enqueue(SaleRequest? request)
    {
        if (!IsInTouch)
            throw new HttpProblemException(Away);
        Errand errand = new(request);
        return _queue.TryAdd(errand) ? errand.Task : throw new HttpProblemException(Busy);
    }

    private void Work()
    {
        int largest = Math.Min(LargestGroup, _queue.BoundedCapacity);
        List<Errand> group = [];
        while (!_queue.IsCompleted)
        {
            group.Clear();
            if (_queue.TryTake(out Errand? first, RefreshInterval))
                group.Add(first);
            while (group.Count < largest && _queue.TryTake(out Errand? next))
                group.Add(next);
            Settle(group);
        }
    }

    private void Settle(List<Errand> group)
    {
        Reply[] replies;
        try
        {
            replies = Commit([.. group.Select(errand => errand.Request).OfType<SaleRequest>()]);
        }
        catch (Exception error)
        {
            NoteFailure(error);
            HttpProblem problem = error is LedgerFailureException { IsOutcomeUnknown: false } ? Away : Unknown;
            foreach (Errand errand in group)
                errand.SetException(new HttpProblemException(problem));
            return;
        }

        NoteContact();
        int answered = 0;
        foreach (Errand errand in group)
            errand.SetResult(errand.Request is null ? null : replies[answered++]);
    }

    private Reply[] Commit(SaleRequest[] requests)
    {
        if (requests.Length == 0)
        {
            _clerk.Refresh();
            return [];
        }

        Reply[] replies = _clerk.Commit(requests);
        Committed?.Invoke(requests.Length);
        return replies;
    }

    private void NoteFailure(Exception error)
    {
        string failure = error is RefusalException ? error.Message : $"Unexpected {error.GetType().Name}: {error.Message}";
        if (failure != _failure)
            _warn($"{failure}\nRequests get 503 until the ledger works again.");
        _failure = failure;
    }

    private void NoteContact()
    {
        Volatile.Write(ref _lastContact, Stopwatch.GetTimestamp());
        if (_failure is not null)
            _warn("The ledger answers again.");
        _failure = null;
        if (!_toldOfClosing && _clerk.Snapshot.WhyClosed is { } why)
        {
            _toldOfClosing = true;
            _warn(ReplyProblems.Closed(why).Detail);
        }
    }

    /// <summary>A request and whoever waits for it. With no request, it waits only for the ledger to be read.</summary>
    private sealed class Errand(SaleRequest? request) : TaskCompletionSource<Reply?>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public SaleRequest? Request => request;
    }
}
