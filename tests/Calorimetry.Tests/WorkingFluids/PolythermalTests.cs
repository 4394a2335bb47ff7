using Calorimetry.WorkingFluids.Files;
using SkiaSharp;
using static Calorimetry.Tests.FluidChecks;

namespace Calorimetry.Tests;

public sealed class PolythermalTests : IDisposable
{
    private const int Width = 100;
    private const int Height = 80;

    // Levels of red, out of 255.
    private const int Clear = 150;
    private const int Dark = 60;
    private const int Bright = 240;
    private const int Noise = 8;

    /// <summary>It fills the top rows, which the region of these tests leaves out.</summary>
    private const int StirrerPixels = 300;

    private readonly Scratch scratch = new();
    private readonly Random random = Chance.Seeded(1);

    public PolythermalTests() => WriteImage("blank", _ => Clear);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("293.5K", 293.5, false)]
    [InlineData("run 20,3 °C", 293.45, false)]
    [InlineData("frame_001_20C", 293.15, false)]
    [InlineData("frame-12-293K", 293, false)]
    [InlineData("−8C", 265.15, false)]
    [InlineData("T_-8c", 265.15, false)]
    [InlineData("T-8C", 281.15, true)]
    public void A_frames_name_gives_its_temperature(string name, double kelvin, bool doubtful)
    {
        var found = FrameName.Parse(name)!;
        Assert.Equal(kelvin, found.Kelvin, 6);
        Assert.Equal(doubtful, found.Doubt is not null);
    }

    [Theory]
    [InlineData("20p5C")]
    [InlineData("20-5C")]
    [InlineData("293_5K")]
    [InlineData("1.2.5C")]
    public void Digits_that_could_be_decimals_are_refused(string name) =>
        Check.Refused(() => FrameName.Parse(name), "ambiguous-number");

    [Fact]
    public async Task Generated_frames_give_the_temperature_at_which_their_crystals_go()
    {
        WriteWarmingSeries();
        var cli = await Run();
        Assert.Equal(293.35, (double)cli.Json[0]["value"]!, 9);
        Assert.Equal([900, 300, 31, 30, 0], Counts(cli));
        Assert.Contains("293.35 K", File.ReadAllText(scratch["polythermal.svg"]));
        Raised(cli, "info", "generated-frames-only");
    }

    [Fact]
    public async Task The_count_and_the_level_are_heeded()
    {
        WriteWarmingSeries();
        var stricter = await Run("--count", "5");
        Assert.Equal(293.45, (double)stricter.Json[0]["value"]!, 9);

        var blind = await Run("--level", "200");
        Assert.Equal([0, 0, 0, 0, 0], Counts(blind));
        Assert.Contains("coldest frame", Raised(blind, "warning", "not-bracketed"));
    }

    [Fact]
    public async Task With_the_stirrer_in_the_region_no_frame_is_clear()
    {
        WriteWarmingSeries();
        var cli = await RunJson("polythermal", scratch.Root);
        Assert.Null(cli.Json[0]["value"]);
        Assert.Contains("every frame", Raised(cli, "warning", "not-bracketed"));
    }

    [Fact]
    public async Task A_region_beyond_the_frame_is_refused()
    {
        WriteWarmingSeries();
        Raised(await RunJson("polythermal --rows 41-81", scratch.Root), "error", "out-of-range");
    }

    [Theory]
    [InlineData("generated_21C", "crystals-again")]
    [InlineData("overview", "no-temperature")]
    [InlineData("T-8C", "ambiguous-sign")]
    public async Task A_doubtful_frame_gets_a_warning_and_leaves_the_result(string name, string code)
    {
        WriteWarmingSeries();
        WriteFrame(name, crystalPixels: 500);
        var cli = await Run();
        Raised(cli, "warning", code);
        Assert.Equal(293.35, (double)cli.Json[0]["value"]!, 9);
    }

    [Fact]
    public async Task An_index_gives_the_temperatures_in_place_of_the_names()
    {
        WriteFrame("first", crystalPixels: 500);
        WriteFrame("second", crystalPixels: 0);
        scratch.Write("frames.csv", "file,T (K)\nfirst.png,290\nsecond.png,291\n");
        Assert.Equal(291, (double)(await Run()).Json[0]["value"]!);
    }

    [Fact]
    public async Task A_folder_needs_a_blank_and_two_frames()
    {
        Raised(await RunJson("polythermal", scratch["elsewhere"]), "error", "missing-file");
        WriteFrame("290K", crystalPixels: 500);
        Raised(await Run(), "error", "no-data");
        File.Delete(scratch["blank.png"]);
        Assert.Contains("blank", Raised(await Run(), "error", "missing-file"));
    }

    [Fact]
    public async Task A_frame_must_be_an_image_of_the_blanks_size()
    {
        WriteWarmingSeries();
        scratch.Write("300K.png", "no image");
        Raised(await Run(), "error", "not-an-image");
        WriteImage("300K", _ => Clear, height: Height + 1);
        Raised(await Run(), "error", "wrong-size");
    }

    [Fact]
    public async Task The_plot_is_never_written_over_a_frame()
    {
        WriteWarmingSeries();
        byte[] blank = File.ReadAllBytes(scratch["blank.png"]);
        Raised(await Run("--plot", scratch["blank.png"]), "error", "would-overwrite-input");
        Assert.Equal(blank, File.ReadAllBytes(scratch["blank.png"]));
    }

    private static IEnumerable<int> Counts(Cli cli) =>
        cli.Json[0]["frames"]!.AsArray().Select(frame => (int)frame!["pixels"]!);

    private Task<Cli> Run(params string[] more) =>
        RunJson("polythermal --rows 41-80", [scratch.Root, .. more]);

    private void WriteWarmingSeries()
    {
        WriteFrame("generated_19.5C", crystalPixels: 900);
        WriteFrame("generated_20.0C", crystalPixels: 300);
        WriteFrame("generated_20.1C", crystalPixels: 31);
        WriteFrame("generated_20.2C", crystalPixels: 30);
        WriteFrame("generated_20.3C", crystalPixels: 0);
    }

    /// <summary>Crystals on the floor, and a stirrer and a bright reflection that are none.</summary>
    private void WriteFrame(string name, int crystalPixels)
    {
        int Red(int pixel)
        {
            bool isCrystal = pixel >= (Width * Height) - crystalPixels;
            if (isCrystal || pixel < StirrerPixels)
            {
                return Dark;
            }

            bool isReflection = pixel is > 5000 and < 5100;
            return isReflection ? Bright : Clear;
        }

        WriteImage(name, Red);
    }

    private void WriteImage(string name, Func<int, int> redAt, int height = Height)
    {
        var pixels = new SKColor[Width * height];
        for (int pixel = 0; pixel < pixels.Length; pixel++)
        {
            int red = redAt(pixel) + random.Next(-Noise, Noise + 1);
            pixels[pixel] = new((byte)red, green: 120, blue: 120);
        }

        using var bitmap = new SKBitmap(Width, height) { Pixels = pixels };
        using var png = bitmap.Encode(SKEncodedImageFormat.Png, quality: 100);
        File.WriteAllBytes(scratch[$"{name}.png"], png.ToArray());
    }
}
