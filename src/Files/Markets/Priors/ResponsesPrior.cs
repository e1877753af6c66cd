using ExAnte.Engine.Common;
using ExAnte.Engine.Markets.Priors.Distributions;
using ExAnte.Engine.Markets.Priors.Samples;
using ExAnte.Files.Input;
using ExAnte.Files.Markets.Forms;
using ExAnte.Files.Markets.Settings;
using ExAnte.Files.Markets.Sources;

namespace ExAnte.Files.Markets.Priors;

/// <summary>The distribution of values that best explains people's answers to prices.</summary>
internal static class ResponsesPrior
{
    public static Form Form() =>
        SampleKeys.Sampled(
            new RecordForm([
                SampleKeys.File,
                Field.Required("price", SampleKeys.Column, "The column of the prices shown: its header, or its number from 1."),
                Field.Required("bought", SampleKeys.Column, "The column of answers: yes or no, or with 'offers' the number who bought."),
                new("offers", SampleKeys.Column, "A column that says how many people were shown the row's price."),
                new(
                    "yes",
                    new ListForm(new TextForm("a label that means yes")) { MayBeBare = true },
                    "The labels under 'bought' that mean yes. All others then mean no."
                ),
                SampleKeys.Where,
                .. TableKeys.All,
            ]),
            Read
        );

    private static Distribution Read(MappingValue record, int row, Scope scope)
    {
        Value? offers = record.Find("offers");
        ListValue? yes = (ListValue?)record.Find("yes");
        if (offers is not null && yes is not null)
            throw yes.Refuse("with 'offers', the column 'bought' holds counts and no labels. Remove 'yes', or remove 'offers'.");

        Value[] numeric = offers is null ? [record["price"]] : [record["price"], record["bought"], offers];
        TableSample sample = new(record, row, numeric, offers is null ? [record["bought"]] : [], NumberForm.Amount, scope);
        string[]? labels = yes is null ? null : Array.ConvertAll(yes.Elements, label => label.Get<string>(row));
        List<AnswerRow> answers = offers is null ? AnswerRows.FromLabels(sample, labels) : AnswerRows.FromCounts(sample);
        if (answers.Count == 0)
            throw new InputException($"{sample.Source}: no row has both a price and an answer. A prior needs at least one.");

        PriceAnswers demand = Tally(answers);
        if (demand.Shares[0] == 0)
            sample.Warn($"{sample.Source}: nobody bought at any price, so the prior is a value of 0. Test lower prices.");
        else if (demand.Shares[0] == demand.Shares[^1] && RisesWithPrice(demand))
            sample.Warn(
                $"{sample.Source}: the share who bought does not fall as the price rises, so all {Phrases.Figure(demand.Prices.Length)} "
                    + "prices were pooled into one share. Check that prices were given out at random, and that yes and no are not swapped."
            );
        return scope.Priors.Share(scope.Priors.Samples.Add(sample.Source, demand.Offers.Sum(), demand, sample.Warn));
    }

    private static bool RisesWithPrice(PriceAnswers demand) => demand.Sales[0] / demand.Offers[0] < demand.Sales[^1] / demand.Offers[^1];

    private static PriceAnswers Tally(List<AnswerRow> answers)
    {
        double[] prices = [.. answers.Select(answer => answer.Price).Distinct().Order()];
        double[] offers = new double[prices.Length],
            sales = new double[prices.Length];
        foreach (AnswerRow answer in answers)
        {
            int at = Array.BinarySearch(prices, answer.Price);
            offers[at] += answer.Offers;
            sales[at] += answer.Sales;
        }

        IEnumerable<AnswerRow> accepted = answers.Where(answer => answer.Sales > 0);
        return new(prices, offers, sales, accepted.Select(answer => new SampleRow(answer.Line, answer.Price, answer.Sales)));
    }
}
