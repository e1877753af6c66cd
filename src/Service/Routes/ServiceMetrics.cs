using System.Collections.Concurrent;
using System.Globalization;
using ExAnte.Sales.Ledgers;
using ExAnte.Sales.Serving;
using ExAnte.Service.Desk;
using Microsoft.AspNetCore.Http;
using Prometheus;

namespace ExAnte.Service.Routes;

/// <summary>What Prometheus scrapes. No label holds a caller's text, so the number of series is bounded.</summary>
internal sealed class ServiceMetrics
{
    private readonly CollectorRegistry _registry = Metrics.NewCustomRegistry();
    private readonly ConcurrentDictionary<(string Route, int Status), IHistogram> _timers = [];
    private readonly Histogram _requests;

    public ServiceMetrics(SaleDesk desk)
    {
        MetricFactory metrics = Metrics.WithCustomRegistry(_registry);
        _requests = metrics.CreateHistogram(
            "exante_request_duration_seconds",
            "The time that this host took to answer a request.",
            ["route", "status"],
            new HistogramConfiguration { Buckets = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10] }
        );
        Counter commits = metrics.CreateCounter("exante_commits_total", "The groups of requests that this host has committed.");
        Counter committed = metrics.CreateCounter("exante_committed_requests_total", "The requests in those groups.");
        desk.Committed += requests =>
        {
            commits.Inc();
            committed.Inc(requests);
        };

        Gauge queue = metrics.CreateGauge("exante_queue_length", "The requests that wait for this host's writer.");
        Gauge ledgerUp = metrics.CreateGauge("exante_ledger_up", "1 while the ledger answers.");
        Gauge selling = metrics.CreateGauge("exante_selling", "1 while this host can sell.");
        Gauge revenue = metrics.CreateGauge("exante_revenue", "The payments of the sale's confirmed orders.");
        Gauge holds = metrics.CreateGauge("exante_open_holds", "The sale's orders that are held.");
        Gauge units = metrics.CreateGauge("exante_units", "The units of each item that are sold, held or left.", "item", "state");
        _registry.AddBeforeCollectCallback(() =>
        {
            SaleSnapshot sale = desk.Snapshot;
            queue.Set(desk.Waiting);
            ledgerUp.Set(desk.IsInTouch ? 1 : 0);
            selling.Set(desk.IsInTouch && sale.WhyClosed is null ? 1 : 0);
            revenue.Set(sale.Totals.Revenue);
            holds.Set(sale.Totals.OpenHolds);
            foreach (ItemStock item in sale.Totals.Items)
            {
                units.WithLabels(item.Name, "sold").Set(item.Sold);
                units.WithLabels(item.Name, "held").Set(item.Held);
                units.WithLabels(item.Name, "left").Set(item.Left ?? 0);
            }
        });
    }

    public void Count(string route, int status, TimeSpan taken) =>
        _timers.GetOrAdd((route, status), NewTimer, _requests).Observe(taken.TotalSeconds);

    public Task Send(HttpContext http)
    {
        http.Response.ContentType = PrometheusConstants.TextContentTypeWithVersionAndEncoding;
        return _registry.CollectAndExportAsTextAsync(http.Response.Body, http.RequestAborted);
    }

    private static IHistogram NewTimer((string Route, int Status) labels, Histogram requests) =>
        requests.WithLabels(labels.Route, labels.Status.ToString(CultureInfo.InvariantCulture));
}
