using Calorimetry.Ingest;
using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>What the compiler cannot check of a new kind of run, or of a new key.</summary>
public class KindTests
{
    public static TheoryData<RunKind> Kinds => [.. Enum.GetValues<RunKind>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_kind_reads_the_key_of_each_of_its_calibrations_and_is_listed_after_them(RunKind kind)
    {
        var unit = RunKinds.Of(kind);
        Assert.Equal(kind, unit.Schema.Kind);
        foreach (var role in unit.Calibrations)
        {
            Assert.Contains(role.Key, unit.Schema.Keys);
            Assert.True(CalibrationRole.MayBePlayedBy(role.Kind));
            Assert.True(CalibrationRole.RankOf(role.Kind) <= CalibrationRole.RankOf(kind));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_manual_names_a_kind_and_each_of_its_keys(RunKind kind)
    {
        string manual =
            File.ReadAllText(Repository.PathOf("docs/run-toml.md"))
            + File.ReadAllText(Repository.PathOf("docs/method.md"));
        var schema = RunKinds.Of(kind).Schema;
        Ingest.Setting[] keys =
        [
            .. RunKeys.All,
            .. StepKeys.All,
            .. UncertaintyKeys.All,
            .. CalorimeterKeys.All,
            .. schema.Keys,
        ];
        Assert.Contains(schema.Name, manual);
        Assert.All(keys, key => Assert.Matches($@"[`.]{key.Name}`|\n{key.Name} = ", manual));
    }
}
