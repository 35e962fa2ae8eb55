using System.CommandLine;
using System.Diagnostics;
using Render;

// The converged image has so many samples that its own error is a few percent of the others'.
const int ConvergedFactor = 128;

var output = new Option<FileInfo>("--output") { Description = "The PNG file to write", DefaultValueFactory = _ => new("render.png") };
Option<int> size = Number("--size", "The side of each image, in pixels", usual: 256, largest: 4096);
Option<int> samples = Number("--samples", "Samples for each pixel; powers of 2 suit Sobol' points", usual: 16, largest: 4096);
output.Validators.Add(result =>
{
    FileInfo file = result.GetValueOrDefault<FileInfo>();
    if (!file.Extension.Equals(".png", StringComparison.OrdinalIgnoreCase) || file.Directory is not { Exists: true })
    {
        result.AddError($"Cannot write {file.FullName}. Give --output a name that ends in .png, in a folder that exists.");
    }
});
var command = new RootCommand("Renders soft shadows with Random (left) and nested Sobol' points (right).") { output, size, samples };
command.SetAction(parsed => Run(parsed.GetRequiredValue(output), parsed.GetValue(size), parsed.GetValue(samples)));
return command.Parse(args).Invoke();

static int Run(FileInfo file, int side, int count)
{
    Image converged = Image.Render(side, ConvergedFactor * count, Samplers.Sobol(seed: 1));
    Console.WriteLine($"{count} samples for each pixel. Root-mean-square errors, against {ConvergedFactor * count} samples:");
    Image random = Measure("Random", Samplers.PseudoRandom);
    Image sobol = Measure("Nested Sobol'", Samplers.Sobol(seed: 2));
    try
    {
        File.WriteAllBytes(file.FullName, Png.Encode(random, sobol));
    }
    catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
    {
        Console.Error.WriteLine($"{fault.Message} Give --output a file in a folder that you can write to.");
        return 1;
    }

    Console.WriteLine($"Wrote {file.FullName}: Random on the left, Sobol' on the right.");
    return 0;

    Image Measure(string name, Sampler sampler)
    {
        var watch = Stopwatch.StartNew();
        Image image = Image.Render(side, count, sampler);
        long milliseconds = watch.ElapsedMilliseconds;
        Console.WriteLine($"  {name,-14} {image.ErrorAgainst(converged):F5} in {milliseconds} ms");
        return image;
    }
}

static Option<int> Number(string name, string description, int usual, int largest)
{
    var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => usual };
    option.Validators.Add(result =>
    {
        if (result.Tokens is [var token] && int.TryParse(token.Value, out int value) && (value < 1 || value > largest))
        {
            result.AddError($"{name} is {value}. Use a number from 1 to {largest}.");
        }
    });
    return option;
}
