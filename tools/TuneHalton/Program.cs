// Regenerates a table of Halton permutations, or compares the library's tables with Offset. From the repository's root:
//   dotnet run -c Release --project tools/TuneHalton -- tuned | balanced | compare
using TuneHalton;

if (!Directory.Exists(Tables.Folder))
{
    Console.Error.WriteLine($"{Tables.Folder} is not here. Run this from the root of the repository.");
    return 1;
}

switch (args)
{
    case ["tuned"]:
        Tables.WriteTuned();
        return 0;
    case ["balanced"]:
        Tables.WriteBalanced();
        return 0;
    case ["compare"]:
        Comparison.Print();
        return 0;
    default:
        Console.Error.WriteLine("Give one argument: tuned or balanced to write that table, or compare.");
        return 1;
}
