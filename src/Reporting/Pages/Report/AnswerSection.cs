using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The top of a report: what the run found.</summary>
internal static class AnswerSection
{
    public static Html Of(RunResult result, RunPresenter presenter)
    {
        List<Html[]> rows = [];
        if (presenter.Missing(result) is { } missing)
        {
            rows.Add([missing.Name, missing.Reason, Html.Empty]);
        }

        rows.AddRange(presenter.Answers(result).Select(Row));
        var table = Html.Table(["Quantity", "Value ± U", "Coverage"], rows);
        var answers = Html.Of($"<div class=\"answer\">{table}</div>");
        return Html.Section("Result", [answers, .. presenter.AnswerNotes(result)]);
    }

    private static Html[] Row(Answer answer)
    {
        var (name, unit, value) = answer.Figure;
        string coverage = $"k = {Coverage.FactorOf(value):G3}";
        if (answer.Remark is { } remark)
        {
            coverage += $"; {remark}";
        }

        return [name, $"{value.Text()} {unit}", coverage];
    }
}
