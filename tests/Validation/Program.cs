using Calorimetry.Validation;

// With no arguments, regenerates the tables of docs/validation.md and docs/working-fluids.md; with names,
// only those. "examples" rewrites runs/simulated.
if (args is ["examples"])
{
    new Campaign(2026)
    {
        Rig = new() { Interval = 5, PumpInterval = 10 },
        OwnReference = false,
    }.Write(Repository.PathOf("runs/simulated"));
    return;
}

if (args is [] or ["working-fluids"])
{
    Markdown.Replace("docs/working-fluids.md", "models", FluidStudy.Table());
}

foreach (
    var (name, table) in ValidationPage.Tables.Where(table => args.Length == 0 || args.Contains(table.Key))
)
{
    Markdown.Replace("docs/validation.md", name, table());
}
