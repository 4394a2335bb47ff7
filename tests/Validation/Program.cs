using Calorimetry.Validation;

// With no arguments, regenerates the tables of docs/validation.md and docs/working-fluids.md; with names,
// only those. "examples" rewrites runs/simulated.
if (args is ["examples"])
{
    var example = new Campaign(Seed: 2026)
    {
        Rig = new() { Interval = 5, PumpInterval = 10 },
        OwnReference = false,
    };
    example.Write(Repository.PathOf("runs/simulated"));
    return;
}

if (args is [] or ["working-fluids"])
{
    Markdown.Replace("docs/working-fluids.md", "models", FluidStudy.Table());
}

foreach (var (name, table) in ValidationPage.Tables)
{
    if (args is [] || args.Contains(name))
    {
        Markdown.Replace("docs/validation.md", name, table());
    }
}
